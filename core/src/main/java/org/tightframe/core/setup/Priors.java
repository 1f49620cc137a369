package org.tightframe.core.setup;

import java.util.Arrays;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.text.Numbers;

/** The probabilities of the symbols, in the user's order. They are non-negative and sum to 1. */
public final class Priors {
    private final double[] values;
    private final double[] ascending;

    private Priors(double[] values) {
        this.values = values;
        this.ascending = Ranking.sorted(values);
    }

    public static Priors equal(int symbols) {
        double[] values = new double[symbols];
        Arrays.fill(values, 1.0 / symbols);
        return new Priors(values);
    }

    /**
     * The weights, scaled to sum to 1.
     *
     * @throws InvalidInputException if they are no weights
     */
    public static Priors of(double... weights) {
        return checked(weights, new Defects(0));
    }

    static Priors checked(double[] weights, Defects defects) {
        Limits.check("priors", weights.length, "symbols", Limits.SYMBOLS);
        double[] values = new double[weights.length];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            if (!(weights[i] >= -Limits.ROUND_OFF && weights[i] <= 1e300)) {
                throw new InvalidInputException(
                        Double.isFinite(weights[i]) ? "bad-prior" : "not-finite",
                        Operands.path("priors", i),
                        "Found " + Numbers.exact(weights[i]) + "; expected a finite weight that is not negative."
                                + " Give 0 to a symbol that is never sent.");
            }
            values[i] = weights[i] > 0 ? weights[i] : 0;
            sum += values[i];
        }
        if (sum == 0) {
            throw new InvalidInputException(
                    "bad-prior",
                    "priors",
                    "No prior is above 0. Give some symbol a positive weight, or leave priors out for equal ones.");
        }
        if (!Defects.isRoundOff(Math.abs(sum - 1))) {
            defects.warn(
                    "rescaled",
                    "priors",
                    "The priors sum to " + Numbers.exact(sum) + ". They were scaled to sum to 1.");
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return new Priors(values);
    }

    public int size() {
        return values.length;
    }

    public double get(int symbol) {
        return values[symbol];
    }

    public double[] toArray() {
        return values.clone();
    }

    /** The prior of this rank: rank 0 is the largest. */
    public double ranked(int rank) {
        return ascending[ascending.length - 1 - rank];
    }

    /** Theorem 2: no setup in this dimension has a greater pd than the sum of that many largest priors. */
    public double ceiling(int dimension) {
        if (dimension >= values.length) {
            return 1;
        }
        double sum = 0;
        for (int rank = 0; rank < dimension; rank++) {
            sum += ranked(rank);
        }
        return Math.min(sum, 1);
    }

    /** μ, the price of one dimension: the n-th largest prior, or 0 when there are dimensions to spare. */
    public double threshold(int dimension) {
        return dimension > values.length ? 0 : ranked(dimension - 1);
    }

    /** Theorem 4's class of a symbol. Priors that differ by round-off alone are tied. */
    public SymbolClass classOf(int symbol, int dimension) {
        double threshold = threshold(dimension);
        double excess = values[symbol] - threshold;
        if (Math.abs(excess) <= 1e-12 * threshold) {
            return SymbolClass.I2;
        }
        return excess > 0 ? SymbolClass.I1 : SymbolClass.I3;
    }
}
