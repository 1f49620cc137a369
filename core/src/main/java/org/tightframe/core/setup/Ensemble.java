package org.tightframe.core.setup;

import java.util.Collections;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.text.Numbers;

/** Valid code-states with their priors. */
public final class Ensemble {
    private final Priors priors;
    private final List<PositiveOperator> states;

    /** The caller vouches that the states have trace 1 and one dimension; {@link Setup#validate} checks a user's. */
    public Ensemble(Priors priors, List<PositiveOperator> states) {
        if (priors.size() != states.size()) {
            throw new IllegalArgumentException(priors.size() + " priors for " + states.size() + " states");
        }
        this.priors = priors;
        this.states = states;
    }

    static List<PositiveOperator> checkedStates(List<Operand> operands, Defects defects) {
        Limits.check("states", operands.size(), "symbols", Limits.SYMBOLS);
        Operands.dimension(operands, "states");
        return Operands.each(operands.size(), i -> {
            Operand operand = operands.get(i);
            return Operands.isVector(operand)
                    ? pure(Operands.column(operand), i, defects)
                    : mixed(operand.entries(), i, defects);
        });
    }

    private static PositiveOperator pure(ZMatrixRMaj ket, int index, Defects defects) {
        double largest = Matrices.largestPart(ket);
        if (largest < Double.MIN_NORMAL) {
            throw new InvalidInputException(
                    "zero-state", Operands.path("states", index), "The ket is zero. A state needs a non-zero entry.");
        }
        // The squares of a tiny ket would underflow.
        double unit = largest < 1e-100 ? largest : 1;
        ZMatrixRMaj scaled = unit == 1 ? ket : Matrices.scaled(1 / unit, ket);
        double length = Math.sqrt(Matrices.inner(scaled, scaled));
        if (!Defects.isRoundOff(Math.abs(length * unit - 1))) {
            defects.warn(
                    "rescaled",
                    Operands.path("states", index),
                    "The ket has length " + Numbers.exact(length * unit) + ". It was scaled to length 1.");
        }
        return PositiveOperator.ofFactor(Matrices.scaled(1 / length, scaled));
    }

    private static PositiveOperator mixed(ZMatrixRMaj given, int index, Defects defects) {
        double givenTrace = Hermitian.trace(given);
        PositiveOperator state = Operands.positive(given, 1, "states", index, defects);
        if (!Defects.isRoundOff(Math.abs(givenTrace - 1))) {
            defects.repairOrReject(
                    "bad-trace",
                    Operands.path("states", index),
                    Math.abs(givenTrace - 1),
                    "The trace is " + Numbers.exact(givenTrace) + ", not 1",
                    "The matrix was divided by its trace",
                    "Divide the density matrix by its trace, and put any weight in priors");
        }
        double trace = state.trace();
        if (trace < 1e-100) {
            throw new InvalidInputException(
                    "zero-state",
                    Operands.path("states", index),
                    "The matrix has no positive eigenvalue. Give a density matrix of trace 1.");
        }
        return Math.abs(trace - 1) <= 1e-14 ? state : state.scaled(1 / trace);
    }

    public Priors priors() {
        return priors;
    }

    public List<PositiveOperator> states() {
        return Collections.unmodifiableList(states);
    }

    public PositiveOperator state(int symbol) {
        return states.get(symbol);
    }

    public int size() {
        return states.size();
    }

    public int dimension() {
        return states.get(0).dimension();
    }

    /** R = Σ pᵢρᵢ, as a new matrix. */
    public ZMatrixRMaj average() {
        ZMatrixRMaj sum = new ZMatrixRMaj(dimension(), dimension());
        for (int i = 0; i < size(); i++) {
            state(i).addTo(sum, priors.get(i));
        }
        return sum;
    }
}
