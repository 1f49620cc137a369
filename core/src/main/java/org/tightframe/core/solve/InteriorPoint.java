package org.tightframe.core.solve;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;

/**
 * A primal-dual interior-point method for semidefinite programmes over measurements: the HKM direction with Mehrotra's
 * predictor and corrector, on complex Hermitian blocks.
 *
 * <p>Over operators Xᵢ ≥ 0 with Σ VᵢXᵢVᵢ† = I it maximises either the sum or the least of the gains Tr(CᵢXᵢ). The dual
 * minimises Tr Y with Vᵢ†YVᵢ ≥ λᵢCᵢ, where every λᵢ is 1 for the sum, and the λᵢ sum to 1 for the least. The caller takes
 * the steps, and proves its own bounds from the iterates.
 */
final class InteriorPoint {
    /** No problem is started that needs more bytes than this. */
    private static final double MEMORY = 150e6;

    private static final int MOST_STEPS = 80;

    /**
     * The Schur complement's diagonal is raised by this share. Where the dual optimum is not unique, its least
     * eigenvalues drown in round-off, and undamped they would give steps in Y so long that ΣXᵢ is lost.
     */
    private static final double DAMPING = 1e-15;

    /**
     * How a run starts and refines its steps. Conjugate gradients bear ten times the damping. They mend a few flat
     * directions, such as the multipliers of nearly orthogonal states, but stray when there are many.
     */
    private record Route(double height, boolean conjugate) {}

    /** Whether round-off stops a run short of its aim depends on the route, so a run that stops is tried on another. */
    private static final List<Route> ROUTES = List.of(
            new Route(2, false), new Route(2, true), new Route(1.2, false), new Route(4, true), new Route(9, false));

    private static final int MOST_REFINEMENTS = 30;

    /** The step lengths to try. A Cholesky factorisation tests each, so no eigenvalue is needed. */
    private static final double[] LENGTHS = {
        1.1, 1, 0.99, 0.97, 0.94, 0.9, 0.85, 0.78, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.13, 0.08, 0.04, 0.02, 0.01, 1e-3, 0
    };

    private final int n;
    private final List<Outcome> outcomes;
    private final @Nullable WorstCase worstCase;
    private final SchurComplement schur;
    private final ZMatrixRMaj dual;
    private final ZMatrixRMaj dualStep;
    private final Work work;
    private final int barrierDegree;
    private double gap = Double.POSITIVE_INFINITY;
    private int steps;
    private boolean conjugate;

    /** Maximises Σ Tr(CᵢXᵢ). */
    static InteriorPoint forSum(List<ZMatrixRMaj> gains, Work work) {
        return new InteriorPoint(gains.get(0).numRows, unconfined(gains), false, work);
    }

    /** Maximises Σ Tr(CᵢXᵢ) with Xᵢ in the columns of {@code subspaces[i]}; one more outcome takes what is left. */
    static InteriorPoint forSumWithin(List<ZMatrixRMaj> gains, List<ZMatrixRMaj> subspaces, Work work) {
        int n = subspaces.get(0).numRows;
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < gains.size(); i++) {
            outcomes.add(new Outcome(gains.get(i), subspaces.get(i), new Outcome.Scratch(gains.get(i).numRows)));
        }
        outcomes.addAll(unconfined(List.of(new ZMatrixRMaj(n, n))));
        return new InteriorPoint(n, outcomes, false, work);
    }

    /** Maximises the least Tr(CᵢXᵢ). */
    static InteriorPoint forLeast(List<ZMatrixRMaj> gains, Work work) {
        return new InteriorPoint(gains.get(0).numRows, unconfined(gains), true, work);
    }

    private static List<Outcome> unconfined(List<ZMatrixRMaj> gains) {
        Outcome.Scratch scratch = new Outcome.Scratch(gains.get(0).numRows);
        return gains.stream().map(gain -> new Outcome(gain, null, scratch)).toList();
    }

    /** Whether a problem with m outcomes in dimension n fits in memory. */
    static boolean fits(double n, double m) {
        return 8 * n * n * n * n + 176 * m * n * n <= MEMORY;
    }

    /** The work of one step. The terms in n⁴ and n⁶ run in vector registers, and count for less. */
    static double stepCost(double n, double m) {
        double unknowns = n * n;
        return unknowns * unknowns * (unknowns / 12 + 0.75 * m + 20)
                + m * (14 * Work.product(n, n, n) + 200 * unknowns);
    }

    private InteriorPoint(int n, List<Outcome> outcomes, boolean least, Work work) {
        this.n = n;
        this.outcomes = outcomes;
        this.work = work;
        schur = new SchurComplement(n, outcomes.size());
        dual = new ZMatrixRMaj(n, n);
        dualStep = new ZMatrixRMaj(n, n);
        worstCase = least ? new WorstCase(outcomes) : null;
        barrierDegree = outcomes.stream()
                .mapToInt(outcome -> outcome.gain.numRows + (least ? 1 : 0))
                .sum();
        start(ROUTES.get(0));
    }

    /** Goes to a feasible point whose Y is the route's height times what the largest gain needs. */
    private void start(Route route) {
        conjugate = route.conjugate();
        int m = outcomes.size();
        // The last outcome is never confined, and makes up the sum.
        ZMatrixRMaj last = outcomes.get(m - 1).operator;
        CommonOps_ZDRM.setIdentity(last);
        double largest = 1e-12;
        for (int i = 0; i < m; i++) {
            Outcome outcome = outcomes.get(i);
            largest = Math.max(largest, Math.sqrt(Matrices.inner(outcome.gain, outcome.gain)));
            if (i < m - 1) {
                outcome.operator.zero();
                Hermitian.addIdentity(outcome.operator, 1.0 / m);
                Matrices.addScaled(last, -1, outcome.embedded(outcome.operator));
            }
        }
        Hermitian.symmetrize(last);
        double level = route.height() * largest / (worstCase == null ? 1 : m);
        dual.zero();
        Hermitian.addIdentity(dual, level);
        if (worstCase != null) {
            worstCase.start(level);
        }
        steps = 0;
    }

    /** The iterate's Σ Tr(XᵢSᵢ), an estimate of the distance between its bounds. */
    double gap() {
        return gap;
    }

    /** A copy of Y. */
    ZMatrixRMaj dual() {
        return dual.copy();
    }

    double multiplier(int outcome) {
        return worstCase == null ? 1 : worstCase.multiplier(outcome);
    }

    /** The operators VᵢXᵢVᵢ†, which are positive and sum nearly to I. The next step may overwrite them. */
    List<PositiveOperator> operators() {
        return outcomes.stream()
                .map(outcome -> PositiveOperator.ofMatrix(outcome.embedded(outcome.operator)))
                .toList();
    }

    /** Takes one step; false, with the iterate unchanged, when the work or the precision has run out. */
    boolean step() {
        if (steps++ == MOST_STEPS || work.isSpent()) {
            return false;
        }
        work.spend(stepCost(n, outcomes.size()));
        for (int i = 0; i < outcomes.size(); i++) {
            Outcome outcome = outcomes.get(i);
            if (!outcome.setDual(dual, multiplier(i))) {
                return false;
            }
            schur.setTerm(i, outcome.embedded(outcome.operator), outcome.embedded(outcome.inverseSlack));
        }
        SymmetricMatrix system = schur.assemble();
        for (int k = 0; k < n * n; k++) {
            system.row(k)[k] *= 1 + (conjugate ? 10 * DAMPING : DAMPING);
        }
        if (worstCase != null) {
            worstCase.eliminate(system);
        }
        system.factor();

        aim(0, false);
        steer(system, excess());
        double now = gapAfter(0, 0);
        double primal = Math.min(1, longestStep(true));
        double dualLength = Math.min(1, longestStep(false));
        double shorter = Math.min(primal, dualLength);
        double progress = Math.min(1, Math.max(0, gapAfter(primal, dualLength) / now));
        double centring =
                shorter > 0.8 ? progress * progress : shorter > 0.5 ? progress * Math.sqrt(progress) : progress;

        aim(centring * now / barrierDegree, true);
        steer(system, excess());
        refine(system, now);
        primal = longestStep(true);
        dualLength = longestStep(false);
        double margin = 0.9 + 0.08 * Math.min(1, Math.min(primal, dualLength));
        return advance(Math.min(1, margin * primal), Math.min(1, margin * dualLength));
    }

    private void aim(double target, boolean secondOrder) {
        for (Outcome outcome : outcomes) {
            outcome.aim(target, secondOrder);
        }
        if (worstCase != null) {
            worstCase.aim(target, secondOrder);
        }
        dualStep.zero();
    }

    /** By how much the step as it stands would break the equations, and the size of that. */
    private record Excess(double[] coordinates, double size) {}

    private Excess excess() {
        ZMatrixRMaj sum = new ZMatrixRMaj(n, n);
        Hermitian.addIdentity(sum, -1);
        for (Outcome outcome : outcomes) {
            Matrices.addScaled(sum, 1, outcome.embedded(outcome.operator));
            Matrices.addScaled(sum, 1, outcome.embedded(outcome.operatorStep));
        }
        double[] coordinates = new double[n * n];
        SchurComplement.flatten(sum, coordinates);
        double size = Math.sqrt(Matrices.inner(sum, sum));
        if (worstCase != null) {
            size += worstCase.measureResiduals();
            worstCase.addResiduals(coordinates);
        }
        return new Excess(coordinates, size);
    }

    private void steer(SymmetricMatrix system, Excess excess) {
        double[] solution = excess.coordinates();
        system.solve(solution);
        steer(solution);
    }

    /** Adds this change of Y to the step, with all that follows from it and from the last excess. */
    private void steer(double[] solution) {
        ZMatrixRMaj change = SchurComplement.unflatten(solution, n);
        Matrices.addScaled(dualStep, 1, change);
        double[] multipliers = worstCase == null ? null : worstCase.steer(solution);
        for (int i = 0; i < outcomes.size(); i++) {
            outcomes.get(i).steer(change, multipliers == null ? 0 : multipliers[i]);
        }
    }

    /** Iterative refinement: near a degenerate optimum the Schur complement is too ill-conditioned for one solve. */
    private void refine(SymmetricMatrix system, double currentGap) {
        ConjugateGradients gradients =
                conjugate ? new ConjugateGradients(n * n, system, () -> excess().coordinates(), this::steer) : null;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            Excess excess = excess();
            if (!(excess.size() > Math.max(1e-3 * currentGap, 1e-13) && excess.size() < before)) {
                return;
            }
            work.spend(2.0 * n * n * n * n + (conjugate ? 8 : 4) * outcomes.size() * Work.product(n, n, n));
            if (gradients == null) {
                before = excess.size();
                steer(system, excess);
            } else if (!gradients.step(excess.coordinates())) {
                return;
            }
        }
    }

    private double longestStep(boolean primal) {
        int tried = 0;
        for (int i = 0; i < outcomes.size(); i++) {
            while (LENGTHS[tried] > 0 && !allows(i, primal, LENGTHS[tried])) {
                tried++;
            }
        }
        return LENGTHS[tried];
    }

    private boolean allows(int i, boolean primal, double length) {
        if (primal) {
            return (worstCase == null || worstCase.allowsPrimalStep(i, length))
                    && outcomes.get(i).allowsPrimalStep(length);
        }
        return (worstCase == null || worstCase.allowsDualStep(i, length))
                && outcomes.get(i).allowsDualStep(length);
    }

    private double gapAfter(double primal, double dualLength) {
        double sum = worstCase == null ? 0 : worstCase.gapAfter(primal, dualLength);
        for (Outcome outcome : outcomes) {
            sum += outcome.gapAfter(primal, dualLength);
        }
        return sum;
    }

    private boolean advance(double primal, double dualLength) {
        double next = gapAfter(primal, dualLength);
        if (primal + dualLength == 0 || !Double.isFinite(next)) {
            return false;
        }
        gap = next;
        for (Outcome outcome : outcomes) {
            Matrices.addScaled(outcome.operator, primal, outcome.operatorStep);
        }
        Matrices.addScaled(dual, dualLength, dualStep);
        if (worstCase != null) {
            worstCase.advance(primal, dualLength);
        }
        return true;
    }

    /** Steps until the bracket closes, calling {@code prove} on the last iterate and on each that might close it. */
    void close(Bracket bracket, Runnable prove) {
        for (int attempt = 1; ; attempt++) {
            while (!bracket.isTight() && step()) {
                if (gap <= bracket.aim()) {
                    prove.run();
                }
            }
            if (!bracket.isTight()) {
                prove.run();
            }
            if (bracket.isTight() || attempt == ROUTES.size() || work.isSpent()) {
                return;
            }
            start(ROUTES.get(attempt));
        }
    }
}
