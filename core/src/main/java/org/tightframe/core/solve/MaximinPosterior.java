package org.tightframe.core.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Priors;

/**
 * The supremum of the worst posterior (the paper's Section VI).
 *
 * <p>A level t below posteriorBound can be approached exactly when f(t), the greatest least Tr Πᵢ(pᵢρᵢ − t·R), is not
 * negative. Multipliers λ and a Y ≥ λᵢ(pᵢρᵢ − t·R) of negative trace prove that it cannot. The first level tried lies just
 * under posteriorBound, which is often the answer. After that Newton's method seeks the root of f, with bisection as its
 * safeguard.
 */
final class MaximinPosterior implements Search {
    private static final double PROMISED_WIDTH = 1e-6;

    /** Levels are tried this far from the expected answer, because at the answer f has no sign. */
    private static final double CLEARANCE = 2e-7;

    private static final int MOST_LEVELS = 40;

    private final Ensemble ensemble;
    private final Span span;
    private final Work work;
    private final int n;
    private final int m;
    private final Bracket bracket = new Bracket(PROMISED_WIDTH);

    MaximinPosterior(Priors priors, Span span, Work work) {
        this.ensemble = new Ensemble(priors, span.states());
        this.span = span;
        this.work = work;
        n = span.dimension();
        m = priors.size();
        double rarest = priors.ranked(m - 1);
        bracket.offerLower(rarest - Proofs.roundOff(n, m), () -> Measurements.atRandom(m, n));
        bracket.offerUpper(rarest > 0 ? 1 : 0, null);
    }

    @Override
    public void narrow() {
        if (bracket.isTight()) {
            return;
        }
        BeyondLimitException.check(n, m, work);
        Posteriors posteriors = start();
        double level = bracket.upper() - CLEARANCE;
        double low = bracket.lower();
        double high = bracket.upper();
        double lastMove = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_LEVELS && !bracket.isTight() && !work.isSpent(); round++) {
            double estimate = tryLevel(level, posteriors);
            // Round-off may keep a level from proving anything; its sign still steers the search.
            low = Math.max(bracket.lower(), estimate > level ? level : low);
            high = Math.min(bracket.upper(), estimate > level ? high : level);
            if (high - low < 2 * CLEARANCE && high - low < (bracket.upper() - bracket.lower()) / 2) {
                return;
            }
            double next = estimate + (high - estimate > 1.5 * CLEARANCE ? CLEARANCE : -CLEARANCE);
            double move = Math.abs(next - level);
            boolean trusted = next > low && next < high && (move < lastMove / 2 || move < 4 * CLEARANCE);
            level = trusted ? next : (low + high) / 2;
            lastMove = trusted ? move : Double.POSITIVE_INFINITY;
        }
    }

    /** Bounds the optimum by Theorem 6 from above, and by two measurements that need no solver from below. */
    private Posteriors start() {
        Whitening whitening = new Whitening(ensemble.priors(), ensemble.states());
        work.spend(m * (2 * Work.spectrum(n) + 20 * Work.product(n, n, n)));

        for (int i = 0; i < m; i++) {

            bracket.offerUpper(whitening.confidenceCeiling(i) + Proofs.roundOff(n, m), null);
        }
        Posteriors posteriors = new Posteriors(ensemble, span.ambient(), whitening, bracket);
        posteriors.offer(whitening.prettyGood(), bracket.upper() - CLEARANCE);
        int likeliest = Ranking.descending(ensemble.priors().toArray())[0];
        posteriors.offer(Measurements.always(likeliest, m, n), Double.MIN_NORMAL);
        return posteriors;
    }

    /** Solves for f at one level, offers what that proves and returns Newton's estimate of the root. */
    private double tryLevel(double level, Posteriors posteriors) {
        ZMatrixRMaj average = ensemble.average();
        List<ZMatrixRMaj> gains = new ArrayList<>(m);
        for (int i = 0; i < m; i++) {
            ZMatrixRMaj gain = Matrices.scaled(-level, average);
            ensemble.state(i).addTo(gain, ensemble.priors().get(i));
            gains.add(gain);
        }
        InteriorPoint method = InteriorPoint.forLeast(gains, work);
        boolean moving = true;
        List<PositiveOperator> povm = List.of();
        while (moving && !bracket.isTight()) {
            moving = method.step() && method.gap() > Math.max(1e-12, 1e-3 * Math.abs(Hermitian.trace(method.dual())));
            if (!moving || method.gap() < CLEARANCE) {
                offerDual(method, gains, level);
                povm = Proofs.normalized(method.operators(), work);
                work.spend(4 * m * Work.product(n, n, n));
                posteriors.offer(povm, Math.min(level, bracket.upper()) - 2 * CLEARANCE);
            }
        }
        double right = 0;
        double seen = 0;
        for (int i = 0; i < povm.size(); i++) {
            right += method.multiplier(i) * posteriors.right(i, povm.get(i));
            seen += method.multiplier(i) * posteriors.seen(povm.get(i));
        }
        return right / seen;
    }

    /**
     * A POVM with the worst posterior τ and outcome probabilities qᵢ has (τ − t)·Σλᵢqᵢ ≤ Tr Y, and Σλᵢqᵢ lies between the
     * least and the greatest λᵢ.
     */
    private void offerDual(InteriorPoint method, List<ZMatrixRMaj> gains, double level) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int i = 0; i < m; i++) {
            least = Math.min(least, method.multiplier(i));
            greatest = Math.max(greatest, method.multiplier(i));
        }
        double size = greatest * (1 + level);
        IntFunction<ZMatrixRMaj> slack = i -> {
            ZMatrixRMaj matrix = method.dual();
            Matrices.addScaled(matrix, -method.multiplier(i), gains.get(i));
            return matrix;
        };
        double trace = Hermitian.trace(method.dual())
                + n * Proofs.shift(m, slack, size, work)
                + span.ambient() * size * span.dropped();
        bracket.offerUpper(level + trace / (trace > 0 ? least : greatest), null);
    }

    @Override
    public Optimum optimum() {
        return new Optimum(bracket.lower(), bracket.upper(), PROMISED_WIDTH, this::povm, null);
    }

    @Override
    public @Nullable String operatorCaveat() {
        PositiveOperator average = PositiveOperator.ofMatrix(ensemble.average());
        List<PositiveOperator> povm = bracket.povm();
        for (int i = 0; i < m; i++) {
            if (Proofs.EPSILON * povm.get(i).trace() > PROMISED_WIDTH * average.overlap(povm.get(i))) {
                return "The bounds on maximinPosterior hold, but outcome " + i + " of its measurement is so rare that"
                        + " round-off in its matrix can move its posterior by more than 1e-6. Look for nearly"
                        + " dependent states or tiny priors.";
            }
        }
        return null;
    }

    /** The round-off that lies outside the span must go to an outcome that is too heavy to feel it. */
    private List<PositiveOperator> povm() {
        List<PositiveOperator> povm = bracket.povm();
        PositiveOperator average = PositiveOperator.ofMatrix(ensemble.average());
        return span.lift(
                povm,
                Ranking.descending(povm.stream().mapToDouble(average::overlap).toArray())[0]);
    }
}
