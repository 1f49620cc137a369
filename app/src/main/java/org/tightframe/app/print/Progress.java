package org.tightframe.app.print;

import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tightframe.app.threads.Daemons;

/** One line on the terminal that shows work going on. It appears after half a second, and never in a file or a pipe. */
public final class Progress implements AutoCloseable {
    static final String CLEAR_LINE = "\r\033[K";
    private static final long REDRAW_MILLIS = 250;

    private final Terminal terminal;
    private final long started = System.nanoTime();
    private final @Nullable ScheduledExecutorService timer;
    private volatile Supplier<String> status = () -> "working";
    private boolean drawn;
    private boolean closed;

    public Progress(Terminal terminal) {
        this.terminal = terminal;
        timer = terminal.interactive() ? Executors.newSingleThreadScheduledExecutor(Daemons.named("progress")) : null;
        if (timer != null) {
            var unused =
                    timer.scheduleWithFixedDelay(this::draw, 2 * REDRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** What to show from now on; it is asked at each redraw, from another thread. */
    public void show(Supplier<String> status) {
        this.status = status;
    }

    /** Shows a count that grows, with its rate. */
    public void count(String what, LongSupplier count) {
        long from = System.nanoTime();
        show(() -> String.format(
                Locale.ROOT,
                "%,d %s, %,.0f a second",
                count.getAsLong(),
                what,
                count.getAsLong() * 1e9 / (System.nanoTime() - from)));
    }

    private synchronized void draw() {
        if (!closed) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
            terminal.err().print(CLEAR_LINE + status.get() + " (" + seconds + " s)");
            terminal.err().flush();
            drawn = true;
        }
    }

    /** Runs an action that writes whole lines, with the progress line out of its way. */
    public synchronized void around(Runnable writing) {
        if (drawn) {
            terminal.err().print(CLEAR_LINE);
            terminal.err().flush();
            drawn = false;
        }
        writing.run();
    }

    @Override
    public void close() {
        around(() -> closed = true);
        if (timer != null) {
            timer.shutdownNow();
        }
    }
}
