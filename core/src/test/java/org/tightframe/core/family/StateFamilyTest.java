package org.tightframe.core.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tightframe.core.evaluation.Evaluation;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Objective;
import org.tightframe.core.setup.Operand;
import org.tightframe.core.setup.Priors;
import org.tightframe.core.setup.Setup;

class StateFamilyTest {
    private static double overlap(Operand a, Operand b) {
        return PositiveOperator.ofFactor(a.entries()).overlap(PositiveOperator.ofFactor(b.entries()));
    }

    private static double minError(List<Operand> states) {
        return Evaluation.of(new Candidate().states(states))
                .optimum(Objective.MIN_ERROR)
                .lower();
    }

    private static Evaluation withOwnFrame(StateFamily family, double[] priors, double... arguments) {
        CodeStates code = family.build("states", priors, arguments);
        Candidate candidate = new Candidate().states(code.states()).priors(priors);
        List<PositiveOperator> frame =
                DetectorFamily.FRAME.build("povm", Setup.validate(candidate).sent(), code.frame());
        return Evaluation.of(candidate.povm(new Clicks(1, 0).of(frame, false)));
    }

    @Test
    void symmetricQubitSetsReachTwoOverTheirSize() {
        assertThat(minError(StateFamily.BB84.states())).isCloseTo(1.0 / 2, within(1e-9));
        assertThat(minError(StateFamily.TRINE.states())).isCloseTo(2.0 / 3, within(1e-9));
        assertThat(minError(StateFamily.SIX_STATE.states())).isCloseTo(1.0 / 3, within(1e-9));
    }

    @Test
    void sixStatesLieAlongTheBlochAxesInOrder() {
        double r = Math.sqrt(0.5);
        double[][] expected = {{1, 0, 0, 0}, {0, 0, 1, 0}, {r, 0, r, 0}, {r, 0, -r, 0}, {r, 0, 0, r}, {r, 0, 0, -r}};
        for (int k = 0; k < 6; k++) {
            assertThat(StateFamily.SIX_STATE.states().get(k).entries().data)
                    .containsExactly(expected[k], within(1e-15));
        }
    }

    @Test
    void b92FollowsHelstrom() {
        assertThat(minError(StateFamily.B92.states())).isCloseTo((1 + Math.sqrt(0.5)) / 2, within(1e-12));
        assertThat(minError(StateFamily.B92.states(0.3))).isCloseTo((1 + Math.sin(0.3)) / 2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 8})
    void aSicIsEquiangular(int n) {
        List<Operand> kets = StateFamily.SIC.states(n);
        assertThat(kets).hasSize(n * n);
        for (int a = 0; a < kets.size(); a++) {
            for (int b = 0; b <= a; b++) {
                assertThat(overlap(kets.get(a), kets.get(b))).isCloseTo(a == b ? 1 : 1.0 / (n + 1), within(1e-14));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1,0,1", "2,0,3", "3,0,4", "4,0,5", "5,0,6", "6,0,3", "8,0,9", "9,0,10", "12,0,4", "16,0,17", "27,5,5",
        "128,3,3"
    })
    void basesAreMutuallyUnbiased(int n, int asked, int bases) {
        List<Operand> kets = StateFamily.MUB.states(n, asked);
        assertThat(kets).hasSize(n * bases);
        double worst = 0;
        for (int a = 0; a < kets.size(); a++) {
            for (int b = 0; b <= a; b++) {
                double expected = a / n == b / n ? (a == b ? 1 : 0) : 1.0 / n;
                worst = Math.max(worst, Math.abs(overlap(kets.get(a), kets.get(b)) - expected));
            }
        }
        assertThat(worst).isLessThan(1e-13);
    }

    @ParameterizedTest
    @CsvSource({
        "HARMONIC,7,3",
        "HARMONIC,4,4",
        "RANDOM_TIGHT_FRAME,7,3",
        "RANDOM_TIGHT_FRAME,5,2",
        "PSEUDO_CLASSICAL,5,2"
    })
    void aTightFrameWithItsOwnDetectorReachesTheCeilingOfEqualPriors(StateFamily family, int m, int n) {
        Evaluation evaluation = withOwnFrame(family, Priors.equal(m).toArray(), m, n);
        assertThat(evaluation.link().pd()).isCloseTo((double) n / m, within(1e-13));
        assertThat(evaluation.verdict().tightFrame()).isTrue();
        assertThat(evaluation.warnings()).isEmpty();
    }

    @Test
    void aPseudoClassicalSetupServesTheLikeliestSymbols() {
        Evaluation evaluation = withOwnFrame(StateFamily.PSEUDO_CLASSICAL, new double[] {0.1, 0.3, 0.2, 0.4}, 4, 2);
        assertThat(evaluation.link().pd()).isCloseTo(0.7, within(1e-14));
        assertThat(evaluation.verdict().pseudoClassical()).isTrue();
    }

    @Test
    void randomStatesHaveTheMomentsOfTheirMeasures() {
        // Haar: E|⟨0|ψ⟩|⁴ = 2/(n(n + 1)). Induced by rank r: E Tr ρ² = (n + r)/(nr + 1).
        assertThat(StateFamily.RANDOM_PURE.states(1024, 3, 5).stream()
                        .mapToDouble(ket -> Math.pow(overlap(ket, Operand.ket(1, 0, 0)), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1.0 / 6, within(0.02));
        for (int rank : new int[] {2, 3}) {
            assertThat(StateFamily.RANDOM_MIXED.states(1024, 3, 5, rank % 3).stream()
                            .mapToDouble(state -> Matrices.inner(state.entries(), state.entries()))
                            .average()
                            .orElseThrow())
                    .isCloseTo((3.0 + rank) / (3 * rank + 1), within(0.01));
        }
    }

    @Test
    void theSeedFixesRandomStates() {
        double[] first = StateFamily.RANDOM_PURE.states(2, 2, 7).get(1).entries().data;
        assertThat(StateFamily.RANDOM_PURE.states(5, 2, 7).get(1).entries().data)
                .isEqualTo(first);
        assertThat(StateFamily.RANDOM_PURE.states(2, 2, 8).get(1).entries().data)
                .isNotEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-18, 1e-9, 0.01, 0.5, 3, 49, 51, 1e6, 1e30})
    void binaryKeyingFollowsHelstromAtAnyPhotonNumber(double photons) {
        assertThat(minError(StateFamily.PSK.states(2, photons)))
                .isCloseTo((1 + Math.sqrt(-Math.expm1(-4 * photons))) / 2, within(1e-11));
        assertThat(minError(StateFamily.OOK.states(photons)))
                .isCloseTo((1 + Math.sqrt(-Math.expm1(-2 * photons))) / 2, within(1e-11));
    }

    @ParameterizedTest
    @CsvSource({"3,0.2", "4,0.5", "4,5", "8,1", "8,20", "16,9", "32,2000"})
    void pskFollowsTheSquareRootMeasurement(int m, double photons) {
        double roots = 0;
        for (int k = 0; k < m; k++) {
            double eigenvalue = 0;
            for (int j = 0; j < m; j++) {
                double angle = 2 * Math.PI * j / m;
                eigenvalue +=
                        Math.exp(photons * (Math.cos(angle) - 1)) * Math.cos(photons * Math.sin(angle) - k * angle);
            }
            roots += Math.sqrt(eigenvalue);
        }
        assertThat(minError(StateFamily.PSK.states(m, photons))).isCloseTo(Math.pow(roots / m, 2), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"4,0", "4,0.3", "16,1e-6", "16,2", "16,14.9", "16,15.1", "64,62", "64,64", "16,1e12"})
    void qamHasTheOverlapsOfCoherentStates(int m, double photons) {
        int side = (int) Math.sqrt(m);
        double[] levels =
                IntStream.range(0, side).mapToDouble(k -> 2 * k + 1 - side).toArray();
        double unit = Math.sqrt(
                photons / (2 * Arrays.stream(levels).map(x -> x * x).average().orElseThrow()));
        List<Operand> kets = StateFamily.QAM.states(m, photons);
        for (int a = 0; a < m; a++) {
            for (int b = 0; b < m; b++) {
                double xa = unit * levels[a % side];
                double ya = unit * levels[a / side];
                double xb = unit * levels[b % side];
                double yb = unit * levels[b / side];
                double size = Math.exp(-((xa - xb) * (xa - xb) + (ya - yb) * (ya - yb)) / 2);
                double phase = xa * yb - ya * xb;
                assertThat(Matrices.adjointTimes(
                                        kets.get(a).entries(), kets.get(b).entries())
                                .data)
                        .containsExactly(new double[] {size * Math.cos(phase), size * Math.sin(phase)}, within(1e-12));
            }
        }
    }

    @Test
    void aFaintConstellationKeepsItsSmallestComponents() {
        // 4-QAM is 4-PSK, whose square-root measurement gives (Σₖ √wₖ)²/4 with wₖ = e^(−N)·Nᵏ/k! to within N⁴.
        double photons = 1e-9;
        double roots = 1 + Math.sqrt(photons) + photons / Math.sqrt(2) + Math.pow(photons, 1.5) / Math.sqrt(6);
        for (StateFamily family : List.of(StateFamily.PSK, StateFamily.QAM)) {
            Candidate candidate =
                    new Candidate().states(family.states(4, photons)).solve(Set.of());
            assertThat(Evaluation.of(candidate).states().pdPrettyGood())
                    .isCloseTo(Math.exp(-photons) * roots * roots / 4, within(1e-13));
        }
    }

    @Test
    void impossibleArgumentsAreNamed() {
        assertThatThrownBy(() -> StateFamily.SIC.states(5))
                .hasMessageContaining("states.dimension: Found 5; expected 2, 3, 4 or 8");
        assertThatThrownBy(() -> StateFamily.MUB.states(6, 4)).hasMessageContaining("at most 3");
        assertThatThrownBy(() -> StateFamily.QAM.states(8, 1)).hasMessageContaining("a square");
        assertThatThrownBy(() -> StateFamily.HARMONIC.states(2, 3)).hasMessageContaining("too few to span");
        assertThatThrownBy(() -> StateFamily.PSK.states(2.5, 1)).hasMessageContaining("a whole number from 1 to 128");
        assertThatThrownBy(() -> StateFamily.PSK.states(2, Double.NaN)).hasMessageContaining("states.meanPhotons");
        assertThatThrownBy(() -> StateFamily.PSK.states(2)).hasMessageContaining("no default");
        assertThatThrownBy(() -> StateFamily.RANDOM_MIXED.states(1024, 128)).hasMessageContaining("the limit is");
    }
}
