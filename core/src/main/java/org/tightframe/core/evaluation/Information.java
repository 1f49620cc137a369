package org.tightframe.core.evaluation;

/** Shannon's entropy, and the clamp that keeps round-off from pushing a probability out of range. */
final class Information {
    private static final double BITS_PER_NAT = 1 / Math.log(2);

    private Information() {}

    /** −Σ x·log₂x over the positive entries. */
    static double entropy(double[] probabilities) {
        double bits = 0;
        for (double probability : probabilities) {
            bits += entropy(probability);
        }
        return bits;
    }

    /** One term of that sum. */
    static double entropy(double probability) {
        return probability > 0 ? -BITS_PER_NAT * probability * Math.log(probability) : 0;
    }

    static double probability(double value) {
        return Math.min(1, Math.max(0, value));
    }
}
