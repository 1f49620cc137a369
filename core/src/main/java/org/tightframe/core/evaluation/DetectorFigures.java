package org.tightframe.core.evaluation;

import org.tightframe.core.linalg.Operators;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.setup.Detector;
import org.tightframe.core.setup.Limits;
import org.tightframe.core.setup.Priors;

/** What the detector allows, whatever the states (Theorem 1). σᵢ is the top eigenvalue of symbol i's operator. */
public final class DetectorFigures {
    private final double[] tops;
    private final double pdBestStates;
    private final double pdBestAssignment;
    private final boolean bestStatesUnique;

    DetectorFigures(Priors priors, Detector detector) {
        int m = priors.size();
        tops = Operators.tops(detector.operators());
        double best = 0;
        boolean unique = true;
        for (int i = 0; i < m; i++) {
            tops[i] = Probability.clamp(tops[i]);
            best += priors.get(i) * tops[i];
            unique &= detector.operator(i).hasSimpleTop(Limits.ROUND_OFF);
        }
        double[] ascending = Ranking.sorted(tops);
        double assigned = 0;
        for (int rank = 0; rank < m; rank++) {
            assigned += priors.ranked(rank) * ascending[m - 1 - rank];
        }
        pdBestStates = Probability.clamp(best);
        pdBestAssignment = Probability.clamp(assigned);
        bestStatesUnique = unique;
    }

    double top(int symbol) {
        return tops[symbol];
    }

    /** Σ pᵢσᵢ: pd with each state in its operator's top eigenspace. */
    public double pdBestStates() {
        return pdBestStates;
    }

    /** The same with the likeliest symbols given the strongest operators. */
    public double pdBestAssignment() {
        return pdBestAssignment;
    }

    /** Corollary 1.1: the best states are unique when every top eigenvalue is simple. */
    public boolean bestStatesUnique() {
        return bestStatesUnique;
    }
}
