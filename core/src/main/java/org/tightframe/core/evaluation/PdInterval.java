package org.tightframe.core.evaluation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A 95% interval for θ = Σ pᵢhᵢ, from independent binomial counts xᵢ of nᵢ with unknown hᵢ.
 *
 * <p>It inverts the score test. The likeliest hᵢ for each θ lie on a curve with one parameter, the Lagrange multiplier
 * t. On it the test is corrected for continuity and for skewness, without which it covers too seldom at few shots and
 * near 0 and 1. With one symbol it is close to Clopper and Pearson's interval; at large counts it is ±1.96σ.
 */
final class PdInterval {
    private static final double TAIL = 0.025;
    private static final double Z = 1.959963984540054;
    private static final int BISECTIONS = 48;

    private final double[] priors;
    private final double[] hits;
    private final double[] shots;

    /** A symbol whose prior is 0 is ignored; any other has shots. */
    PdInterval(double[] priors, double[] hits, double[] shots) {
        int[] sent =
                IntStream.range(0, priors.length).filter(i -> priors[i] > 0).toArray();
        this.priors = IntStream.of(sent).mapToDouble(i -> priors[i]).toArray();
        this.hits =
                IntStream.of(sent).mapToDouble(i -> Math.min(hits[i], shots[i])).toArray();
        this.shots = IntStream.of(sent).mapToDouble(i -> shots[i]).toArray();
    }

    double lower() {
        double estimate = estimate();
        double step = 0;
        for (int i = 0; i < hits.length; i++) {
            step = hits[i] > 0 ? Math.max(step, priors[i] / shots[i]) : step;
        }
        double accepted = Math.log(1e-3);
        double refused = Math.log(1e24);
        if (!refuses(Math.exp(refused), estimate - step / 2)) {
            return 0;
        }
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (accepted + refused) / 2;
            if (refuses(Math.exp(middle), estimate - step / 2)) {
                refused = middle;
            } else {
                accepted = middle;
            }
        }
        double lower = 0;
        for (int i = 0; i < hits.length; i++) {
            lower += priors[i] * likeliest(i, Math.exp(refused));
        }
        return Probability.clamp(lower);
    }

    /** The upper end for the hits is the lower end for the misses. */
    double upper() {
        double[] misses = new double[hits.length];
        Arrays.setAll(misses, i -> shots[i] - hits[i]);
        return 1 - new PdInterval(priors, misses, shots).lower();
    }

    /**
     * A lower end that holds for every one of several decision rules at once, and so for the one that the counts favour.
     * With w the greatest weight pᵢ/nᵢ of a shot, Chernoff's bound puts the chance of an estimate s or more below
     * exp(−D(s‖θ)/w), and the rules share the 2.5%.
     */
    double lowerForBestOf(double logRules) {
        double estimate = estimate();
        double weight = 0;
        for (int i = 0; i < hits.length; i++) {
            weight = Math.max(weight, priors[i] / shots[i]);
        }
        double allowed = weight * (logRules - Math.log(TAIL));
        double refused = 0;
        double accepted = estimate;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (accepted + refused) / 2;
            if (ModelFit.divergence(estimate, middle) > allowed) {
                refused = middle;
            } else {
                accepted = middle;
            }
        }
        return Math.min(refused, lower());
    }

    private double estimate() {
        double estimate = 0;
        for (int i = 0; i < hits.length; i++) {
            estimate += priors[i] * hits[i] / shots[i];
        }
        return Probability.clamp(estimate);
    }

    /** Whether the estimate lies above the 97.5% point, by Cornish and Fisher's expansion, of the θ at this t. */
    private boolean refuses(double t, double estimate) {
        double mean = 0;
        double variance = 0;
        double third = 0;
        for (int i = 0; i < hits.length; i++) {
            double h = likeliest(i, t);
            double n = shots[i];
            double weight = priors[i] / n;
            // Over many symbols h(1 − h) falls short by (n − 1)/n. One shot says nothing of it: take the most it can
            // be.
            double spread = weight * priors[i] * (n < 2 ? 0.25 : h * (1 - h) * n / (n - 1));
            mean += priors[i] * h;
            variance += spread;
            third += spread * weight * (1 - 2 * h);
        }
        return variance > 0 && estimate - mean > Z * Math.sqrt(variance) + (Z * Z - 1) / 6 * third / variance;
    }

    /** The root in [0, 1] of x − nh = t·p·h(1 − h), in a form that does not cancel. */
    private double likeliest(int i, double t) {
        double a = t * priors[i];
        double n = shots[i];
        return Math.min(1, 2 * hits[i] / (n + a + Math.sqrt((n - a) * (n - a) + 4 * a * (n - hits[i]))));
    }
}
