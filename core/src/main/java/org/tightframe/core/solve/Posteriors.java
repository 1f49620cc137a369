package org.tightframe.core.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Priors;

/**
 * Proves lower bounds on maximinPosterior from measurements.
 *
 * <p>The supremum is often a limit in which some outcomes stop occurring. Such an outcome can be given a sliver along its
 * direction of greatest confidence, where its posterior is at least posteriorBound however thin the sliver is. So each
 * measurement is also tried with its worst outcomes replaced by slivers.
 */
final class Posteriors {
    /** What the slivers may cost the outcome that takes the remainder, if it has nothing to spare. */
    private static final double SACRIFICE = 1e-7;

    private static final double THICKEST_SLIVERS = 0.01;

    /** When round-off is a greater share of an outcome's probability than this, its amplitudes are used. */
    private static final double FAINT = 1e-9;

    private final Priors priors;
    private final List<PositiveOperator> states;
    private final PositiveOperator average;
    private final FaintPosterior faint;
    private final List<PositiveOperator> slivers = new ArrayList<>();
    private final Bracket bracket;
    private final int n;
    private final int m;

    /** The bracket's upper bound must be no more than posteriorBound already. */
    Posteriors(Ensemble ensemble, int ambient, Whitening whitening, Bracket bracket) {
        priors = ensemble.priors();
        states = ensemble.states();
        average = PositiveOperator.ofMatrix(ensemble.average());
        faint = new FaintPosterior(ensemble, ambient);
        this.bracket = bracket;
        n = ensemble.dimension();
        m = ensemble.size();
        for (int i = 0; i < m; i++) {
            slivers.add(sliver(i, whitening));
        }
    }

    /** A direction that survives being written as a matrix, unless only a fainter one is confident enough. */
    private PositiveOperator sliver(int symbol, Whitening whitening) {
        PositiveOperator robust = PositiveOperator.ofFactor(whitening.robustDirection(symbol, noise(n)));
        double confidence = posterior(symbol, robust);
        if (confidence >= bracket.upper() - SACRIFICE) {
            return robust;
        }
        PositiveOperator sharp = PositiveOperator.ofFactor(whitening.robustDirection(symbol, faint.noise()));
        return posterior(symbol, sharp) > confidence ? sharp : robust;
    }

    /** The round-off in the probability of an outcome whose operator has trace 1. */
    static double noise(int n) {
        return Proofs.EPSILON * (n + 2);
    }

    /** pᵢ·Tr(Πρᵢ). */
    double right(int symbol, PositiveOperator operator) {
        return priors.get(symbol) * states.get(symbol).overlap(operator);
    }

    /** Tr(ΠR). */
    double seen(PositiveOperator operator) {
        return average.overlap(operator);
    }

    /** At most the posterior, whatever the round-off. */
    private double posterior(int symbol, PositiveOperator operator) {
        double error = noise(n) * operator.trace();
        double seen = seen(operator) + error;
        if (operator.isFactored() && error > FAINT * seen) {
            return faint.atLeast(symbol, operator);
        }
        return seen > 0 ? Math.max(0, right(symbol, operator) - priors.get(symbol) * error) / seen : 0;
    }

    /** Offers the POVM as it is, and with slivers for the outcomes whose posterior is below {@code level}. */
    void offer(List<PositiveOperator> povm, double level) {
        double[] posteriors = offer(povm);
        int[] failing = IntStream.range(0, m).filter(i -> posteriors[i] < level).toArray();
        if (failing.length > 0 && failing.length < m) {
            offer(withSlivers(povm, posteriors, failing));
        }
    }

    private double[] offer(List<PositiveOperator> povm) {
        double[] posteriors = new double[m];
        Arrays.setAll(posteriors, i -> posterior(i, povm.get(i)));
        bracket.offerLower(Arrays.stream(posteriors).min().orElseThrow() - Proofs.roundOff(n, m), () -> povm);
        return posteriors;
    }

    /** The failing outcomes' operators, and what the slivers leave over, go to the outcome that suffers least. */
    private List<PositiveOperator> withSlivers(List<PositiveOperator> povm, double[] posteriors, int[] failing) {
        PositiveOperator freed = PositiveOperator.sum(
                n, Arrays.stream(failing).mapToObj(povm::get).toList());
        int heir = 0;
        double spare = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < m; i++) {
            double margin = right(i, povm.get(i)) + right(i, freed) - bracket.upper() * seen(povm.get(i));
            double worth = margin + SACRIFICE * seen(povm.get(i));
            if (worth > spare && Arrays.binarySearch(failing, i) < 0 && posteriors[i] > 0) {
                spare = worth;
                heir = i;
            }
        }
        PositiveOperator merged = PositiveOperator.sum(n, List.of(povm.get(heir), freed));
        double room = seen(merged) * Math.max(SACRIFICE, posterior(heir, merged) - bracket.upper());
        double thickness = Math.min(THICKEST_SLIVERS, room / 2);

        List<PositiveOperator> changed = new ArrayList<>(m);
        povm.forEach(operator -> changed.add(operator.scaled(1 - thickness)));
        ZMatrixRMaj inherited = Matrices.scaled(1 - thickness, merged.matrix());
        Hermitian.addIdentity(inherited, thickness);
        for (int i : failing) {
            changed.set(i, slivers.get(i).scaled(thickness / failing.length));
            changed.get(i).addTo(inherited, -1);
        }
        changed.set(heir, PositiveOperator.ofMatrix(inherited));
        return changed;
    }
}
