package org.tightframe.core.solve;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Proven bounds on an optimum over all measurements. */
public final class Optimum {
    private final double lower;
    private final double upper;
    private final boolean converged;
    private final @Nullable List<ZMatrixRMaj> povm;
    private final @Nullable ZMatrixRMaj dual;

    Optimum(
            double lower,
            double upper,
            boolean converged,
            @Nullable List<ZMatrixRMaj> povm,
            @Nullable ZMatrixRMaj dual) {
        this.lower = lower;
        this.upper = upper;
        this.converged = converged;
        this.povm = povm;
        this.dual = dual;
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    /** False when the work cap was reached before the bounds met. */
    public boolean converged() {
        return converged;
    }

    /** If operators were asked for: the measurement that attains its end of the interval. */
    public @Nullable List<ZMatrixRMaj> povm() {
        return povm;
    }

    /** If operators were asked for, for minError: the Y ≥ pᵢρᵢ whose trace is the upper bound. */
    public @Nullable ZMatrixRMaj dual() {
        return dual;
    }
}
