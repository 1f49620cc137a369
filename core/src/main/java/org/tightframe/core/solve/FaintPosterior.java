package org.tightframe.core.solve;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Ensemble;

/**
 * Bounds from below the posterior of an outcome F·F† that hardly ever occurs.
 *
 * <p>A probability Tr(ΠR) carries round-off of ε·Tr Π. An amplitude F†ψ carries ε·‖F‖, so where a ket is nearly
 * orthogonal to F, its probability is known to ε²·Tr Π. States that were given as matrices keep the first error.
 */
final class FaintPosterior {
    private final Ensemble ensemble;
    private final int ambient;

    /** The columns √pⱼ·Fⱼ of the states that are factors; those of symbol j begin at {@code first[j]}. */
    private final ZMatrixRMaj kets;

    private final int[] first;

    /** Σ pⱼρⱼ over the other states. */
    private final PositiveOperator matrices;

    /** For states that were compressed from dimension {@code ambient}, to which the operators will be lifted. */
    FaintPosterior(Ensemble ensemble, int ambient) {
        this.ensemble = ensemble;
        this.ambient = ambient;
        int n = ensemble.dimension();
        first = new int[ensemble.size() + 1];
        List<ZMatrixRMaj> factors = new ArrayList<>();
        ZMatrixRMaj sum = new ZMatrixRMaj(n, n);
        for (int j = 0; j < ensemble.size(); j++) {
            PositiveOperator state = ensemble.state(j);
            first[j + 1] = first[j];
            if (state.isFactored()) {
                factors.add(state.scaled(ensemble.priors().get(j)).factor());
                first[j + 1] += state.width();
            } else {
                state.addTo(sum, ensemble.priors().get(j));
            }
        }
        kets = Matrices.beside(n, factors);
        matrices = PositiveOperator.ofMatrix(sum);
    }

    /** The round-off that remains in the probability of an outcome whose operator has trace 1. */
    double noise() {
        return Posteriors.noise(ensemble.dimension()) * matrices.trace() + amplitudeNoise() * amplitudeNoise();
    }

    /** One share each for the compression, the priors, the product and the lifting. */
    private double amplitudeNoise() {
        return 4 * Posteriors.noise(ambient);
    }

    double atLeast(int symbol, PositiveOperator factored) {
        ZMatrixRMaj amplitudes = Matrices.adjointTimes(kets, factored.factor());
        double own = 0;
        double others = 0;
        for (int at = 0; at < amplitudes.getDataLength(); at++) {
            int ket = at / (2 * amplitudes.numCols);
            double square = amplitudes.data[at] * amplitudes.data[at];
            if (ket >= first[symbol] && ket < first[symbol + 1]) {
                own += square;
            } else {
                others += square;
            }
        }
        double prior = ensemble.priors().get(symbol);
        double slip = amplitudeNoise() * Math.sqrt(factored.trace());
        double error = Posteriors.noise(ensemble.dimension()) * factored.trace();
        double seen = Math.pow(Math.sqrt(others) + slip, 2)
                + Math.max(0, matrices.overlap(factored))
                + error * matrices.trace();
        double right;
        if (ensemble.state(symbol).isFactored()) {
            right = Math.pow(Math.max(0, Math.sqrt(own) - Math.sqrt(prior) * slip), 2);
            seen += right;
        } else {
            right = prior * Math.max(0, ensemble.state(symbol).overlap(factored) - error);
        }
        return seen > 0 ? right / seen : 0;
    }
}
