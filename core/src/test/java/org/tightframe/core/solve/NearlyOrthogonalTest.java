package org.tightframe.core.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tightframe.core.Samples;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Objective;
import org.tightframe.core.setup.Operand;
import org.tightframe.core.setup.Priors;

/** States that are nearly orthogonal, where Newton's equations span more orders of magnitude than a double holds. */
class NearlyOrthogonalTest {
    /** The errors of minimax go with the square of the nudge, and those of unambiguous with the nudge. */
    @ParameterizedTest
    @CsvSource({"MINIMAX, 6e-5", "UNAMBIGUOUS, 8e-10"})
    void theBoundsMeet(Objective objective, double nudge) {
        for (int seed = 0; seed < 24; seed++) {
            Samples samples = new Samples(seed);
            int rank = 1 + seed % 2;
            ZMatrixRMaj unitary = samples.isometry(18, 18);
            List<Operand> states = new ArrayList<>();
            for (int first = 0; first < 18; first += rank) {
                ZMatrixRMaj factor = Matrices.times(
                        Matrices.columns(unitary, first, first + rank),
                        Samples.normalized(samples.gaussian(rank, rank)));
                Matrices.addScaled(factor, nudge, samples.gaussian(18, rank));
                states.add(Operand.matrix(Hermitian.outer(Samples.normalized(factor))));
            }
            Optimum optimum = Certificates.solved(
                    Problems.ensemble(Priors.equal(states.size()).toArray(), states), objective);
            assertThat(optimum.upper() - optimum.lower()).as("seed %d", seed).isLessThanOrEqualTo(1e-8);
        }
    }

    /**
     * For the symmetric kets Σₖ cₖ·ω^(jk)·|k⟩, minimax is the pretty good measurement's (Σcₖ)²/n, and unambiguous is n·min
     * cₖ².
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 3e-4, 1e-7, 1e-8})
    void symmetricKetsHaveTheirClosedForms(double spread) {
        int n = 16;
        Samples samples = new Samples(1);
        double[] rough = DoubleStream.generate(() -> 1 + spread * samples.uniform())
                .limit(n)
                .toArray();
        double length = Math.sqrt(Arrays.stream(rough).map(c -> c * c).sum());
        ZMatrixRMaj unitary = samples.isometry(n, n);
        List<Operand> kets = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            ZMatrixRMaj ket = new ZMatrixRMaj(n, 1);
            for (int k = 0; k < n; k++) {
                double phase = 2 * Math.PI * j * k / n;
                ket.set(k, 0, rough[k] / length * Math.cos(phase), rough[k] / length * Math.sin(phase));
            }
            kets.add(Operand.ket(Matrices.times(unitary, ket)));
        }
        Ensemble ensemble = Problems.ensemble(Priors.equal(n).toArray(), kets);
        Map.of(
                        Objective.MINIMAX,
                        Math.pow(Arrays.stream(rough).sum() / length, 2) / n,
                        Objective.UNAMBIGUOUS,
                        n * Math.pow(Arrays.stream(rough).min().orElseThrow() / length, 2))
                .forEach((objective, expected) -> {
                    Optimum optimum = Certificates.solved(ensemble, objective);
                    assertThat(optimum.converged()).isTrue();
                    assertThat(Math.min(1, expected)).isBetween(optimum.lower(), optimum.upper());
                });
    }
}
