package org.tightframe.core.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tightframe.core.Samples;
import org.tightframe.core.evaluation.Evaluation;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Operand;
import org.tightframe.core.setup.Setup;

class DetectorFamilyTest {
    private static final List<PositiveOperator> QUTRIT_BASIS = Stream.of(0, 1, 2)
            .map(k -> PositiveOperator.ofFactor(Kets.basis(3, k).entries()))
            .toList();

    private static Evaluation measured(Candidate candidate, DetectorFamily family, double... arguments) {
        List<PositiveOperator> ideal =
                family.build("povm", Setup.validate(candidate).sent(), null, arguments);
        Evaluation evaluation = Evaluation.of(candidate.povm(new Clicks(1, 0).of(ideal, false)));
        assertThat(evaluation.warnings()).isEmpty();
        return evaluation;
    }

    @Test
    void thePrettyGoodDetectorFollowsItsDefinition() {
        Candidate candidate = new Candidate()
                .states(StateFamily.RANDOM_MIXED.states(4, 3, 2, 2))
                .priors(0.1, 0.2, 0.3, 0.4);
        Ensemble sent = Setup.validate(candidate).sent();
        ZMatrixRMaj whiten = HermitianEigen.decompose(sent.average()).map(value -> 1 / Math.sqrt(value));
        List<PositiveOperator> built = DetectorFamily.PRETTY_GOOD.build("povm", sent, null);
        for (int i = 0; i < 4; i++) {
            ZMatrixRMaj expected = Matrices.scaled(
                    0.1 * (i + 1), Hermitian.sandwich(whiten, sent.state(i).matrix()));
            assertThat(Samples.distance(built.get(i).matrix(), expected)).isLessThan(1e-13);
        }
    }

    @Test
    void itIsCompleteForStatesThatSpanOnlyPartOfTheSpace() {
        List<Operand> states = StateFamily.RANDOM_PURE.states(2, 5, 3);
        double overlap = PositiveOperator.ofFactor(states.get(0).entries())
                .overlap(PositiveOperator.ofFactor(states.get(1).entries()));
        assertThat(measured(new Candidate().states(states), DetectorFamily.PRETTY_GOOD)
                        .link()
                        .pd())
                .isCloseTo((1 + Math.sqrt(1 - overlap)) / 2, within(1e-13));
        assertThat(measured(new Candidate().states(StateFamily.PSK.states(4, 0)), DetectorFamily.PRETTY_GOOD)
                        .link()
                        .pd())
                .isCloseTo(0.25, within(1e-14));
    }

    @Test
    void theFramesOwnDetectorIgnoresThePriors() {
        Candidate trine = new Candidate().states(StateFamily.TRINE.states()).priors(0.6, 0.3, 0.1);
        assertThat(measured(trine, DetectorFamily.FRAME).link().transition(2))
                .containsExactly(new double[] {1.0 / 6, 1.0 / 6, 2.0 / 3}, within(1e-14));
    }

    @Test
    void aBasisPointsWhereItsAnglesSay() {
        Candidate circular =
                new Candidate().states(StateFamily.SIX_STATE.states().subList(4, 6));
        assertThat(measured(circular, DetectorFamily.BASIS, 1.0, 0.5).link().pd())
                .isCloseTo((1 + Math.sin(1.0) * Math.sin(0.5)) / 2, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"0.7,0.1", "1,0.3", "0,0.2", "0.5,1", "0.5,1e-12", "0.4,0"})
    void clicksAgreeWithACountOfEveryPatternOfDarkCounts(double efficiency, double dark) {
        double[] photon = {0.5 * efficiency * 0.8, 0.3 * efficiency * 0.8, 0.2 * efficiency * 0.8, 1 - efficiency * 0.8
        };
        double[] expected = new double[3];
        for (int hit = 0; hit < 4; hit++) {
            for (int pattern = 0; pattern < 8; pattern++) {
                int fired = Integer.bitCount(pattern);
                int clicks = (pattern | 1 << hit) & 7;
                for (int k = 0; k < 3; k++) {
                    if ((clicks >> k & 1) == 1) {
                        expected[k] += photon[hit]
                                * Math.pow(dark, fired)
                                * Math.pow(1 - dark, 3 - fired)
                                / Integer.bitCount(clicks);
                    }
                }
            }
        }
        Candidate erasedOneInFive = new Candidate()
                .states(List.of(Samples.diagonal(0.4, 0.24, 0.16, 0.2), Kets.basis(4, 0), Kets.basis(4, 1)))
                .povm(new Clicks(efficiency, dark).of(QUTRIT_BASIS, true))
                .incomplete(true);
        Evaluation evaluation = Evaluation.of(erasedOneInFive);
        assertThat(evaluation.warnings()).isEmpty();
        assertThat(evaluation.link().transition(0)).containsExactly(expected, within(1e-14));
    }

    @Test
    void jitterOfSizeSigmaCostsSigmaSquaredOfFidelity() {
        double states = 0;
        double detector = 0;
        int trials = 4000;
        for (int trial = 0; trial < trials; trial++) {
            Jitter jitter = new Jitter(9, trial);
            PositiveOperator ket = QUTRIT_BASIS.get(1);
            states += 1
                    - ket.overlap(PositiveOperator.ofFactor(
                            jitter.states(QUTRIT_BASIS, 0.01).get(1).entries()));
            List<PositiveOperator> turned = jitter.detector(QUTRIT_BASIS, 0.02);
            detector += 1 - ket.overlap(turned.get(1));
            assertThat(turned.get(0).overlap(turned.get(1))).isLessThan(1e-28);
        }
        // A trial's loss has a relative deviation of 1/√2, so these are four standard errors.
        assertThat(states / trials / 1e-4).isCloseTo(1, within(0.045));
        assertThat(detector / trials / 4e-4).isCloseTo(1, within(0.045));
    }
}
