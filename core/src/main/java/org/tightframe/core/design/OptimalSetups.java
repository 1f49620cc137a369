package org.tightframe.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Limits;
import org.tightframe.core.setup.Priors;
import org.tightframe.core.setup.SymbolClass;
import org.tightframe.core.text.Numbers;

/** Setups whose pd reaches the ceiling, for given priors and a dimension (Theorem 5). */
public final class OptimalSetups {
    /** Weights typed to a few decimals may miss a condition by this much. */
    private static final double TYPED = 1e-6;

    private OptimalSetups() {}

    /**
     * Orthogonal states for the n likeliest symbols, the lowest index first on a tie. The others are never detected, and
     * get Theorem 7's state, with which the effective worst posterior reaches the ceiling too.
     */
    public static Design pseudoClassical(Priors priors, int dimension) {
        return build(
                priors,
                dimension,
                CommonOps_ZDRM::identity,
                family -> CommonOps_ZDRM.identity(family.shared(), family.tied.length));
    }

    /** A seeded draw from the whole family: a uniformly random basis, and a uniformly random frame for the tied symbols. */
    public static Design random(Priors priors, int dimension, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return build(
                priors,
                dimension,
                n -> TightFrames.random(n, n, random),
                family -> TightFrames.random(family.shared(), family.tied.length, random));
    }

    /** The tied symbols share their dimensions equally, as a harmonic frame. Four equal priors on a qubit give BB84. */
    public static Design equallyWeighted(Priors priors, int dimension) {
        return build(
                priors,
                dimension,
                CommonOps_ZDRM::identity,
                family -> TightFrames.harmonic(family.shared(), family.tied.length));
    }

    /**
     * An optimum in which each tied symbol is detected with the given probability, the squared length of its vector.
     *
     * @param weights one for each tied symbol, or one for every symbol
     * @throws InvalidInputException naming the condition, if no optimal tight frame has these weights
     */
    public static Design weighted(Priors priors, int dimension, double... weights) {
        requireDimension(dimension);
        requireFrame(priors, dimension, "weights");
        double[] tied = tiedWeights(new OptimalFamily(priors, dimension), weights);
        return build(
                priors, dimension, CommonOps_ZDRM::identity, family -> TightFrames.withWeights(family.shared(), tied));
    }

    private static Design build(
            Priors priors, int n, IntFunction<ZMatrixRMaj> basis, Function<OptimalFamily, ZMatrixRMaj> frame) {
        requireDimension(n);
        if (n > priors.size()) {
            return withRoomToSpare(priors, basis.apply(n));
        }
        OptimalFamily family = new OptimalFamily(priors, n);
        List<ZMatrixRMaj> vectors = family.vectors(basis.apply(n), frame.apply(family));
        PositiveOperator dontCare = OptimalFamily.dontCare(priors, vectors);
        return OptimalFamily.setup(vectors, symbol -> dontCare).withNote(freedom(family));
    }

    private static String freedom(OptimalFamily family) {
        if (family.n == family.priors.size()) {
            return "There is no freedom but the basis: with as many dimensions as symbols, every optimal tight frame is"
                    + " orthonormal.";
        }
        if (family.isRigid()) {
            return "Corollary 4.2 leaves no freedom: the " + family.n + " largest priors all exceed the next, so every"
                    + " optimum is pseudo-classical. Only the basis and the undetected symbols' states can differ.";
        }
        return family.tied.length + " tied symbols share " + family.shared() + " of the " + family.n
                + " dimensions, and any tight frame of them is optimal too (Theorem 5).";
    }

    private static Design withRoomToSpare(Priors priors, ZMatrixRMaj basis) {
        int m = priors.size();
        List<PositiveOperator> states = IntStream.range(0, m)
                .mapToObj(i -> PositiveOperator.ofFactor(Matrices.columns(basis, i, i + 1)))
                .toList();
        List<PositiveOperator> povm = new ArrayList<>(states);
        povm.set(m - 1, PositiveOperator.ofFactor(Matrices.columns(basis, m - 1, basis.numCols)));
        return new Design()
                .withStates(states)
                .withPovm(povm)
                .withNote(
                        "There are more dimensions than symbols, so the states are orthogonal and detection is perfect."
                                + " The last operator takes the unused dimensions, so this is no tight frame.");
    }

    private static double[] tiedWeights(OptimalFamily family, double[] weights) {
        int m = family.priors.size();
        if (weights.length != m && weights.length != family.tied.length) {
            throw impossible(
                    "weights",
                    "Found " + weights.length + " weights; expected one for each of the " + family.tied.length
                            + " tied symbols"
                            + (m == family.tied.length ? "." : ", or one for each of all " + m + "."));
        }
        for (int k = 0; k < weights.length; k++) {
            String path = "weights[" + k + "]";
            String found = "Found " + Numbers.exact(weights[k]);
            if (!(weights[k] >= 0 && weights[k] <= 1 + Limits.ROUND_OFF)) {
                throw impossible(
                        path, found + ", but every vector of a tight frame has a weight from 0 to 1 (Lemma 1).");
            }
            SymbolClass kind = weights.length == m ? family.priors.classOf(k, family.n) : SymbolClass.I2;
            int forced = kind == SymbolClass.I1 ? 1 : 0;
            if (kind != SymbolClass.I2 && Math.abs(weights[k] - forced) > TYPED) {
                throw impossible(
                        path,
                        found + ", but this symbol's prior is " + (forced == 1 ? "above" : "below")
                                + " the n-th largest (class " + kind + "), so an optimum gives it the weight " + forced
                                + " (Theorem 4). Only tied symbols are free.");
            }
        }
        double[] tied = weights.length == m
                ? Arrays.stream(family.tied).mapToDouble(i -> weights[i]).toArray()
                : weights;
        double sum = Arrays.stream(tied).sum();
        if (Math.abs(sum - family.shared()) > TYPED) {
            throw impossible(
                    "weights",
                    "The tied symbols' weights sum to " + Numbers.exact(sum) + ", but in a tight frame they sum to the"
                            + " number of dimensions that they share, which is " + family.shared() + " (Lemma 1). "
                            + (family.isRigid()
                                    ? "Corollary 4.2 leaves no freedom here: every weight is 1."
                                    : "Fractions such as 2/3 can be given exactly."));
        }
        return tied;
    }

    static void requireFrame(Priors priors, int dimension, String path) {
        if (dimension > priors.size()) {
            throw impossible(
                    path,
                    "A tight frame needs at least as many vectors as dimensions, but there are " + priors.size()
                            + " symbols in dimension " + dimension + ". Any orthogonal states are optimal here: ask for"
                            + " the pseudo-classical setup.");
        }
    }

    private static void requireDimension(int dimension) {
        if (dimension < 1 || dimension > Limits.DIMENSION) {
            throw impossible("dimension", "Found " + dimension + "; expected 1 to " + Limits.DIMENSION + ".");
        }
    }

    static InvalidInputException impossible(String path, String message) {
        return new InvalidInputException("impossible-design", path, message);
    }
}
