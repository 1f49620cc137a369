package org.tightframe.core.evaluation;

import org.tightframe.core.setup.Detector;
import org.tightframe.core.setup.Priors;

/**
 * Where pdCeiling − pd goes. The slack in the paper's dual linear programme splits it exactly into non-negative terms,
 * one for each condition of Theorem 5. μ is the n-th largest prior, and σᵢ the top eigenvalue of Πᵢ.
 */
public final class LossBudget {
    private final double[] misalignment;
    private final double[] excessRank;
    private final double[] underweight;
    private final double[] overweight;
    private final double inconclusive;

    LossBudget(Priors priors, Detector detector, DetectorFigures figures, LinkFigures link) {
        int m = priors.size();
        double threshold = priors.threshold(detector.dimension());
        misalignment = new double[m];
        excessRank = new double[m];
        underweight = new double[m];
        overweight = new double[m];
        for (int i = 0; i < m; i++) {
            double prior = priors.get(i);
            double top = figures.top(i);
            misalignment[i] = Probability.clamp(prior * (top - link.hit(i)));
            excessRank[i] = Probability.clamp(threshold * (detector.operator(i).trace() - top));
            underweight[i] = Probability.clamp((prior - threshold) * (1 - top));
            overweight[i] = Probability.clamp((threshold - prior) * top);
        }
        inconclusive = Probability.clamp(threshold * detector.inconclusive().trace());
    }

    /** pᵢ(σᵢ − Tr Πᵢρᵢ): the state lies outside its operator's top eigenspace. */
    public double[] misalignment() {
        return misalignment.clone();
    }

    /** μ(Tr Πᵢ − σᵢ): the operator has rank above one. */
    public double[] excessRank() {
        return excessRank.clone();
    }

    /** max(pᵢ − μ, 0)(1 − σᵢ): a likely symbol lacks a whole dimension. */
    public double[] underweight() {
        return underweight.clone();
    }

    /** max(μ − pᵢ, 0)σᵢ: an unlikely symbol takes up room. */
    public double[] overweight() {
        return overweight.clone();
    }

    /** μ·Tr Π?: the detector gives no answer. */
    public double inconclusive() {
        return inconclusive;
    }
}
