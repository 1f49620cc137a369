package org.tightframe.core.monitor;

import org.jspecify.annotations.Nullable;

/** The results whose timestamps fall in one window. No figure depends on their order, beyond round-off. */
public final class Window {
    /** In microseconds, like the two that follow. */
    public long start;

    public long end;
    public long newest;
    public long count;
    public long late;
    public double shots;
    public Spread pd = new Spread();
    public Spread gap = new Spread();
    public Spread posterior = new Spread();

    /** The monitor's clock when the last result came. */
    public long touched;

    public boolean unreported;

    /** The known values of one figure. */
    public static final class Spread {
        public long count;
        public double sum;
        public double least = Double.POSITIVE_INFINITY;
        public double greatest = Double.NEGATIVE_INFINITY;

        void add(double value) {
            if (!Double.isNaN(value)) {
                count++;
                sum += value;
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }

        public @Nullable Double mean() {
            return count == 0 ? null : Math.max(least, Math.min(greatest, sum / count));
        }

        public @Nullable Double min() {
            return count == 0 ? null : least;
        }

        public @Nullable Double max() {
            return count == 0 ? null : greatest;
        }
    }

    void add(Sample sample, long clock) {
        newest = count == 0 ? sample.time() : Math.max(newest, sample.time());
        count++;
        shots += sample.shots();
        pd.add(sample.pd());
        gap.add(sample.gap());
        posterior.add(sample.worstPosterior());
        touched = clock;
        unreported = true;
    }

    /** When it closes on the monitor's clock: once later results have come, or else once the lab's clock must be past it. */
    long due(long frontier) {
        return touched + Reordering.HOLD + (frontier >= end ? 0 : (end - newest) / 1000);
    }

    void report(Reports reports) {
        if (unreported) {
            reports.window(this);
            unreported = false;
        }
    }
}
