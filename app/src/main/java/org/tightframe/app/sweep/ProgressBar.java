package org.tightframe.app.sweep;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The words for how far a sweep has come. One thread updates it while another draws it. */
final class ProgressBar {
    private static final int WIDTH = 16;
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** The rate looks back about this far, and so forgets the slow start of a cold JVM. */
    private static final long RATE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private record Mark(long done, long nanos) {}

    private final long points;
    private final Deque<Mark> marks = new ArrayDeque<>();
    private long began;
    private long logged;

    ProgressBar(long points) {
        this.points = points;
    }

    /** The clock starts at the first call, when the job has taken the sweep up. */
    synchronized void update(long count, long nanos) {
        if (marks.isEmpty()) {
            began = nanos;
            logged = nanos;
        }
        if (marks.isEmpty() || count > marks.getLast().done()) {
            marks.add(new Mark(count, nanos));
        }
        while (marks.size() > 8 && nanos - marks.getFirst().nanos() > RATE_NANOS) {
            marks.remove();
        }
    }

    /** The rate is taken up to the last count, so that it does not sag between commits. */
    synchronized String text(long nanos) {
        if (marks.isEmpty()) {
            return "waiting for the sweep job";
        }
        Mark first = marks.getFirst();
        long done = marks.getLast().done();
        long moved = marks.getLast().nanos();
        int filled = (int) (WIDTH * done / points);
        String text = String.format(
                Locale.ROOT,
                "[%s%s] %d%% of %,d",
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                100 * done / points,
                points);
        if (moved == first.nanos()) {
            return text;
        }
        double rate = (done - first.done()) * 1e9 / (moved - first.nanos());
        long left = Math.max(0, Math.round((points - done) / rate - (nanos - moved) / 1e9));
        return text
                + String.format(Locale.ROOT, rate < 10 ? ", %.2f/s, %s left" : ", %,.0f/s, %s left", rate, span(left));
    }

    /** For a file or a pipe: a line after five seconds, and then ever more rarely. Null if none is due. */
    synchronized @Nullable String logLine(long nanos) {
        if (marks.isEmpty() || nanos - logged < Math.max(LOG_NANOS, (nanos - began) / 10)) {
            return null;
        }
        logged = nanos;
        return text(nanos);
    }

    private static String span(long seconds) {
        if (seconds < 100) {
            return seconds + " s";
        }
        long minutes = Math.round(seconds / 60.0);
        return minutes < 60 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
