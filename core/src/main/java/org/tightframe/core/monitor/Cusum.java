package org.tightframe.core.monitor;

/**
 * Page's two-sided CUSUM of one setup's pd (Biometrika 41, 1954), in standard deviations from a baseline that it learns
 * from the first results. The baseline is then frozen, or it would follow a slow drift.
 */
public final class Cusum {
    static final int WARM_UP = 20;
    static final int BASELINE = 300;

    /** A rise that lasts this many results is an improvement, and becomes the baseline. */
    static final int ACCEPT_RISE = 100;

    private static final double ALLOWANCE = 0.5;
    private static final double LIMIT = 14;

    /** No result counts for more, so that it takes four to raise an alarm. */
    private static final double CLIP = 4;

    public Profile baseline = new Profile();
    public Side fall = new Side();
    public Side rise = new Side();

    /** How many results the experiment had had when this one last got one. */
    public long seen;

    /** One direction. An alarm lasts until the sum, which stops at the limit, has drained to 0. */
    public static final class Side {
        public double sum;
        public boolean alarm;

        /** The results since the sum was last 0. */
        public Profile run = new Profile();

        void add(Sample sample, double z) {
            sum = Math.max(0, Math.min(LIMIT, sum + Math.min(z, CLIP) - ALLOWANCE));
            alarm = sum >= LIMIT || (alarm && sum > 0);
            if (sum > 0) {
                run.add(sample);
            } else if (run.count > 0) {
                run = new Profile();
            }
        }
    }

    void add(Sample sample, double driftSize) {
        if (baseline.count < WARM_UP) {
            baseline.add(sample);
            return;
        }
        // A short baseline knows its own mean and spread only roughly.
        double spread = Math.sqrt(baseline.excessVariance() + sample.pdError() * sample.pdError())
                * (1 + 1.5 / Math.sqrt((double) baseline.count));
        double z = (sample.pd() - baseline.pd) / Math.max(spread, driftSize);
        fall.add(sample, -z);
        rise.add(sample, z);
        if (baseline.count < BASELINE
                && Math.abs(z) < CLIP
                && Math.max(fall.sum, rise.sum) < LIMIT / 2
                && !isAlarmed()) {
            baseline.add(sample);
        }
        if (rise.alarm && rise.sum == LIMIT && rise.run.count >= ACCEPT_RISE) {
            baseline = new Profile();
            fall = new Side();
            rise = new Side();
        }
    }

    boolean isAlarmed() {
        return fall.alarm || rise.alarm;
    }

    Cause cause() {
        return (fall.alarm ? fall : rise).run.against(baseline);
    }
}
