package org.tightframe.core.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An experiment's tumbling windows. A closed window is kept for a while, and reported again if results come for it. Then
 * it is sealed: only its span is remembered, so that a result for it counts as late and does not start it afresh.
 */
public final class Windows {
    static final int MOST_KEPT = 16_384;
    static final int MOST_SPANS = 64;

    /** In microseconds. */
    public long length;

    public Map<Long, Window> kept = new HashMap<>();

    /** The start and end of each sealed span, in order. */
    public long[] sealed = new long[0];

    /** Starts afresh if the service was restarted with another length. */
    void useLength(Duration window, Reports reports) {
        long micros = window.toMillis() * 1000;
        if (micros != length) {
            new TreeMap<>(kept).values().forEach(old -> old.report(reports));
            kept.clear();
            sealed = new long[0];
            length = micros;
        }
    }

    /** Returns how many of the samples were late. */
    int add(List<Sample> samples, long clock, long frontier) {
        int late = 0;
        for (Sample sample : samples) {
            long start = Math.floorDiv(sample.time(), length) * length;
            if (kept.containsKey(start) || !isSealed(start)) {
                kept.computeIfAbsent(start, this::open).add(sample, clock);
            } else {
                late++;
            }
        }
        if (late > 0) {
            Window current = current(frontier);
            current.late += late;
            current.unreported = true;
        }
        return late;
    }

    private Window open(long start) {
        Window window = new Window();
        window.start = start;
        window.end = start + length;
        return window;
    }

    /** The window that the experiment has reached, which is never sealed. */
    private Window current(long frontier) {
        Comparator<Window> byStart = Comparator.comparingLong(window -> window.start);
        return kept.values().stream()
                .filter(window -> window.start <= frontier)
                .max(byStart)
                .orElseGet(() -> Collections.min(kept.values(), byStart));
    }

    private boolean isSealed(long start) {
        int found = Arrays.binarySearch(sealed, start);
        return found >= 0 ? found % 2 == 0 : (-found - 1) % 2 == 1;
    }

    /** Reports and seals what is due, and returns when there will next be something to do. */
    long advance(long clock, long frontier, Duration lateness, Reports reports) {
        if (kept.isEmpty()) {
            return Long.MAX_VALUE;
        }
        List<Window> windows = new ArrayList<>(kept.values());
        windows.sort(
                Comparator.<Window>comparingLong(window -> window.touched).thenComparingLong(window -> window.start));
        Window current = current(frontier);
        long next = Long.MAX_VALUE;
        for (Window window : windows) {
            // A window ahead of the experiment holds a wrong timestamp, and its real results are still to come.
            long expires = window.start < current.start ? window.touched + lateness.toMillis() : Long.MAX_VALUE;
            boolean crowded = kept.size() > MOST_KEPT && window.start != current.start;
            if (crowded || clock >= Math.min(expires, window.due(frontier))) {
                window.report(reports);
            }
            if (crowded || clock >= expires) {
                kept.remove(window.start);
                seal(window, frontier);
            } else {
                next = Math.min(next, window.unreported ? Math.min(expires, window.due(frontier)) : expires);
            }
        }
        return next;
    }

    private void seal(Window window, long frontier) {
        if (isSealed(window.start)) {
            return;
        }
        List<Long> edges = new ArrayList<>(LongStream.of(sealed).boxed().toList());
        // Where the window touches a span, the edge that they share goes.
        for (long edge : new long[] {window.start, window.end}) {
            int found = Collections.binarySearch(edges, edge);
            if (found >= 0) {
                edges.remove(found);
            } else {
                edges.add(-found - 1, edge);
            }
        }
        if (edges.size() > 2 * MOST_SPANS) {
            // Close the narrowest gap, but never the one that the experiment is in.
            int gap = IntStream.iterate(1, k -> k + 1 < edges.size(), k -> k + 2)
                    .filter(k -> frontier < edges.get(k) || frontier >= edges.get(k + 1))
                    .boxed()
                    .min(Comparator.comparingLong(k -> edges.get(k + 1) - edges.get(k)))
                    .orElseThrow();
            edges.subList(gap, gap + 2).clear();
        }
        sealed = edges.stream().mapToLong(Long::longValue).toArray();
    }
}
