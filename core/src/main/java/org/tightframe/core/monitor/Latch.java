package org.tightframe.core.monitor;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes one incident of a run of bad results. It clears after several good ones in a row, and asks for more of them when
 * the trouble keeps coming back, so that a figure which hovers at its limit does not raise an alert at every crossing.
 */
public final class Latch {
    private static final int LEAST_PATIENCE = 5;
    private static final int MOST_PATIENCE = 500;

    public @Nullable Incident open;

    /** The good results that it takes to clear; 0 before the first incident. */
    public int patience;

    /** The good results since the last bad one. */
    public long calm;

    void bad(Supplier<Incident> incident, Reports reports) {
        boolean relapse = calm < 10L * patience;
        patience = relapse ? (int) Math.min(MOST_PATIENCE, Math.max(patience, 4 * calm)) : LEAST_PATIENCE;
        calm = 0;
        if (open == null) {
            open = incident.get();
            reports.incident(open);
        }
    }

    void good(Sample sample, Supplier<String> resolution, Reports reports) {
        calm++;
        if (open != null && calm >= patience) {
            reports.incident(open.cleared(sample, resolution.get()));
            open = null;
        }
    }
}
