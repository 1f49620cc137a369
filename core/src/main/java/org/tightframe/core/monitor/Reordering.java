package org.tightframe.core.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Puts an experiment's results back in the order of their timestamps, by holding each for a moment. It is the
 * experiment's own watermark, so no other experiment's clock bears on it.
 */
public final class Reordering {
    /** Milliseconds that a result waits for earlier ones. */
    static final long HOLD = 5_000;

    /** The wait while a backlog is being read, when one partition may run far ahead of another. */
    static final long BACKLOG_HOLD = 60_000;

    /** The wait for more of what was written before the job started: a sweep's points may lie before it in a partition. */
    private static final long REPLAY_HOLD = 20_000;

    static final int MOST_HELD = 20_000;

    /** Results that are all behind the frontier, for this long and this many, show that the lab's clock was set back. */
    private static final long SET_BACK_MILLIS = 30_000;

    private static final int SET_BACK_RESULTS = 5;

    public List<Held> held = new ArrayList<>();

    /** The timestamps of the last five results that were let through. */
    public long[] recent = new long[0];

    /** On the monitor's clock, when a replay counts as over. */
    public long replayEnds;

    public int behind;
    public long behindSince;

    /** A result, and the monitor's clock when it came. */
    public record Held(Sample sample, long since) {}

    /** The timestamp that the experiment has reached: the third greatest of five, so that two wild ones do not move it. */
    long frontier() {
        long[] sorted = recent.clone();
        Arrays.sort(sorted);
        return sorted.length < 3 ? Long.MIN_VALUE : sorted[sorted.length - 3];
    }

    void add(List<Sample> samples, long clock, long started) {
        if (samples.stream().anyMatch(sample -> sample.written() >= 0 && sample.written() < started)) {
            replayEnds = clock + REPLAY_HOLD;
        }
        samples.forEach(sample -> held.add(new Held(sample, clock)));
        held.sort(Comparator.comparing(Held::sample, Sample.ORDER));
    }

    /** Whether the latest arrivals cover far more of the lab's time than they took to come. */
    boolean isCatchingUp(long clock) {
        long[] times = held.stream()
                .filter(entry -> clock - entry.since() < HOLD)
                .mapToLong(entry -> entry.sample().time())
                .toArray();
        return times.length > 1 && (times[times.length - 1] - times[0]) / 1000 > BACKLOG_HOLD;
    }

    /** Takes out the results that have waited long enough, earliest first. */
    List<Sample> release(long clock) {
        long hold = isCatchingUp(clock) ? BACKLOG_HOLD : HOLD;
        List<Sample> released = new ArrayList<>();
        List<Held> waiting = new ArrayList<>();
        for (Held entry : held) {
            // A timestamp in the future always has an earlier one waiting before it, and must not wait for ever.
            long wait = waiting.isEmpty() ? hold : 3 * hold;
            boolean waited = clock >= replayEnds && clock - entry.since() >= wait;
            if (waited || held.size() - released.size() > MOST_HELD) {
                released.add(entry.sample());
            } else {
                waiting.add(entry);
            }
        }
        held = waiting;
        return released;
    }

    /** Whether a released result tells of the experiment's present, and not of a past that has been judged already. */
    boolean advancesTo(Sample sample, long clock) {
        if (sample.time() < frontier()) {
            behindSince = behind++ == 0 ? clock : behindSince;
            if (behind < SET_BACK_RESULTS || clock - behindSince < SET_BACK_MILLIS) {
                return false;
            }
            recent = new long[0];
        }
        behind = 0;
        recent = Arrays.copyOfRange(recent, recent.length / 5, recent.length + 1);
        recent[recent.length - 1] = sample.time();
        return true;
    }
}
