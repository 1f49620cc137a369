package org.tightframe.core.solve;

import java.util.List;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.PositiveOperator;

/** Proven bounds on an optimum over all measurements. */
public final class Optimum {
    private final double lower;
    private final double upper;
    private final boolean converged;
    private final @Nullable Supplier<List<PositiveOperator>> measurement;
    private final @Nullable Supplier<ZMatrixRMaj> dual;

    /** Every optimum is a probability, so a lower bound below 0 is raised to it. */
    Optimum(
            double lower,
            double upper,
            double promisedWidth,
            Supplier<List<PositiveOperator>> measurement,
            @Nullable Supplier<ZMatrixRMaj> dual) {
        this.upper = upper;
        this.lower = lower > 0 ? Math.min(lower, upper) : 0;
        this.converged = upper - this.lower <= promisedWidth;
        this.measurement = measurement;
        this.dual = dual;
    }

    private Optimum(Optimum bounds) {
        lower = bounds.lower;
        upper = bounds.upper;
        converged = bounds.converged;
        measurement = null;
        dual = null;
    }

    Optimum withoutOperators() {
        return new Optimum(this);
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    /** Whether the bounds are within 1e-8 of each other, or 1e-6 for maximinPosterior. They hold either way. */
    public boolean converged() {
        return converged;
    }

    /**
     * If operators were asked for: the measurement that attains its end of the interval, which is the upper one for
     * exclusion and the lower one otherwise. For unambiguous, the inconclusive operator comes last. Each call builds it.
     */
    public @Nullable List<ZMatrixRMaj> povm() {
        return measurement == null
                ? null
                : measurement.get().stream()
                        .map(operator -> operator.matrix().copy())
                        .toList();
    }

    /** The same measurement, with operators of low rank left as factors. Internal: it may change in any release. */
    public @Nullable List<PositiveOperator> measurement() {
        return measurement == null ? null : measurement.get();
    }

    /** If operators were asked for, for minError: the Y ≥ pᵢρᵢ whose trace is the upper bound. Each call builds it. */
    public @Nullable ZMatrixRMaj dual() {
        return dual == null ? null : dual.get();
    }
}
