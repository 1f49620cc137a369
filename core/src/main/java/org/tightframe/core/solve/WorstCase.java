package org.tightframe.core.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Matrices;

/**
 * The scalar part of an interior-point method that maximises the least gain: the floor s, the surpluses uᵢ = Tr(CᵢXᵢ) −
 * s ≥ 0, and their multipliers λᵢ ≥ 0, which sum to 1.
 *
 * <p>Each λᵢ meets one outcome only, so all of them are eliminated from Newton's equations, and those keep n² unknowns
 * however many symbols there are. With hᵢ = sym(XᵢCᵢSᵢ⁻¹) and dᵢ = Tr(Cᵢhᵢ) + uᵢ/λᵢ, a residual eᵢ in the i-th surplus
 * is removed by Δλᵢ = (Tr(hᵢΔY) + Δs − eᵢ)/dᵢ, where Δs makes these sum to 0.
 */
final class WorstCase {
    private final List<Outcome> outcomes;
    private final int m;
    private final double[] multiplier;
    private final double[] multiplierStep;
    private final double[] surplus;
    private final double[] surplusStep;
    private final double[] residual;
    private double floor;
    private double floorStep;

    /** hᵢ/√dᵢ, then 1/√dᵢ, Σ hᵢ/dᵢ and Σ 1/dᵢ. */
    private final double[][] coupling;

    private final double[] inverseRoot;
    private final double[] meanCoupling;
    private double compliance;

    WorstCase(List<Outcome> outcomes) {
        this.outcomes = outcomes;
        m = outcomes.size();
        multiplier = new double[m];
        multiplierStep = new double[m];
        surplus = new double[m];
        surplusStep = new double[m];
        residual = new double[m];
        inverseRoot = new double[m];
        meanCoupling = new double[outcomes.get(0).gain.getNumElements()];
        coupling = new double[m][meanCoupling.length];
    }

    /** Goes to equal multipliers, with the floor {@code clearance} below the least gain. */
    void start(double clearance) {
        Arrays.fill(multiplier, 1.0 / m);
        floor = IntStream.range(0, m).mapToDouble(this::gain).min().orElseThrow() - clearance;
        Arrays.setAll(surplus, i -> gain(i) - floor);
    }

    private double gain(int i) {
        return Matrices.inner(outcomes.get(i).gain, outcomes.get(i).operator);
    }

    double multiplier(int i) {
        return multiplier[i];
    }

    /** Adds to the Schur complement what the elimination leaves. */
    void eliminate(SymmetricMatrix schur) {
        Arrays.fill(meanCoupling, 0);
        compliance = 0;
        for (int i = 0; i < m; i++) {
            Outcome outcome = outcomes.get(i);
            ZMatrixRMaj h = outcome.scaledProduct(outcome.operator, outcome.gain);
            inverseRoot[i] = 1 / Math.sqrt(Math.max(0, Matrices.inner(outcome.gain, h)) + surplus[i] / multiplier[i]);
            SchurComplement.flatten(Matrices.scaled(inverseRoot[i], h), coupling[i]);
            SymmetricMatrix.add(meanCoupling, meanCoupling.length, inverseRoot[i], coupling[i]);
            compliance += inverseRoot[i] * inverseRoot[i];
        }
        schur.addOuterProducts(-1, coupling, coupling);
        double[][] mean = {meanCoupling};
        schur.addOuterProducts(1 / compliance, mean, mean);
    }

    void aim(double target, boolean secondOrder) {
        for (int i = 0; i < m; i++) {
            double correction = secondOrder ? surplusStep[i] * multiplierStep[i] : 0;
            surplusStep[i] = (target - correction) / multiplier[i] - surplus[i];
            multiplierStep[i] = 0;
        }
        floorStep = 0;
    }

    /** Notes by how much the step misses each surplus's equation, and returns the misses weighted by λ. */
    double measureResiduals() {
        double size = 0;
        for (int i = 0; i < m; i++) {
            Outcome outcome = outcomes.get(i);
            residual[i] = (gain(i) - floor - surplus[i])
                    + (Matrices.inner(outcome.gain, outcome.operatorStep) - floorStep - surplusStep[i]);
            size += multiplier[i] * Math.abs(residual[i]);
        }
        return size;
    }

    private double meanResidual() {
        double sum = 0;
        for (int i = 0; i < m; i++) {
            sum += residual[i] * inverseRoot[i] * inverseRoot[i];
        }
        return sum / compliance;
    }

    /** Adds the residuals' share to the right-hand side of the Schur system. */
    void addResiduals(double[] rightSide) {
        double mean = meanResidual();
        for (int i = 0; i < m; i++) {
            SymmetricMatrix.add(rightSide, rightSide.length, (mean - residual[i]) * inverseRoot[i], coupling[i]);
        }
    }

    /** Adds to the step what follows from this change of Y, and returns the changes of λ. */
    double[] steer(double[] dualChange) {
        int size = dualChange.length;
        double floorChange = meanResidual() - SymmetricMatrix.dot(meanCoupling, dualChange, size) / compliance;
        floorStep += floorChange;
        double[] change = new double[m];
        for (int i = 0; i < m; i++) {
            change[i] = inverseRoot[i]
                    * (SymmetricMatrix.dot(coupling[i], dualChange, size)
                            + inverseRoot[i] * (floorChange - residual[i]));
            multiplierStep[i] += change[i];
            surplusStep[i] -= surplus[i] / multiplier[i] * change[i];
        }
        return change;
    }

    boolean allowsPrimalStep(int i, double length) {
        return surplus[i] + length * surplusStep[i] > 0;
    }

    boolean allowsDualStep(int i, double length) {
        return multiplier[i] + length * multiplierStep[i] > 0;
    }

    /** Σ uᵢλᵢ after steps of these lengths. */
    double gapAfter(double primal, double dual) {
        double gap = 0;
        for (int i = 0; i < m; i++) {
            gap += (surplus[i] + primal * surplusStep[i]) * (multiplier[i] + dual * multiplierStep[i]);
        }
        return gap;
    }

    void advance(double primal, double dual) {
        floor += primal * floorStep;
        SymmetricMatrix.add(surplus, m, primal, surplusStep);
        SymmetricMatrix.add(multiplier, m, dual, multiplierStep);
    }
}
