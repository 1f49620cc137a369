package org.tightframe.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tightframe.core.Samples;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Decisions;
import org.tightframe.core.setup.Operand;
import org.tightframe.core.setup.Setup;
import org.tightframe.core.setup.SymbolClass;

/** Figures that the paper, or a line of algebra, gives exactly. */
class KnownValuesTest {
    private static final double HALF = Math.sqrt(0.5);
    private static final List<Operand> BASIS = List.of(Operand.ket(1, 0), Operand.ket(0, 1));

    private static Evaluation closedForms(Candidate candidate) {
        return Evaluation.of(candidate.solve(Set.of()));
    }

    @Test
    void thePapersTrineHasThePosteriorBoundSevenElevenths() {
        double c = Math.sqrt(3) / 2;
        Evaluation trine = closedForms(new Candidate()
                .priors(0.4, 0.3, 0.3)
                .states(List.of(Operand.ket(0, 1), Operand.ket(c, -0.5), Operand.ket(c, 0.5))));

        assertThat(trine.states().posteriorBound()).isCloseTo(7.0 / 11, within(1e-14));
        assertThat(trine.pdCeiling()).isCloseTo(0.7, within(1e-15));
        assertThat(trine.link()).isNull();
    }

    @Test
    void dontCareStatesRaiseTheEffectivePosteriorToTheCeiling() {
        Operand fill = Samples.diagonal(4.0 / 7, 3.0 / 7);
        Evaluation evaluation = closedForms(new Candidate()
                .priors(0.2, 0.4, 0.1, 0.3)
                .states(List.of(fill, BASIS.get(0), fill, BASIS.get(1)))
                .povm(BASIS)
                .decisions(1, 3));

        assertThat(evaluation.link().effectiveWorstPosterior()).isCloseTo(0.7, within(1e-14));
        assertThat(evaluation.link().worstPosterior()).isNull();
        assertThat(evaluation.verdict().pseudoClassical()).isTrue();
        assertThat(evaluation.detector().bestStatesUnique()).isFalse();
        assertThat(IntStream.range(0, 4)
                        .mapToObj(i -> evaluation.setup().priors().classOf(i, 2)))
                .containsExactly(SymbolClass.I3, SymbolClass.I1, SymbolClass.I3, SymbolClass.I2);
    }

    @Test
    void aLossyDetectorIsAnErasureChannel() {
        Evaluation evaluation = closedForms(new Candidate()
                .states(BASIS)
                .povm(List.of(Samples.diagonal(0.6, 0), Samples.diagonal(0, 0.6)))
                .incomplete(true));

        assertThat(evaluation.link().inconclusiveProbability()).isCloseTo(0.4, within(1e-14));
        assertThat(evaluation.link().mutualInformation()).isCloseTo(0.6, within(1e-14));
        assertThat(evaluation.loss().inconclusive()).isCloseTo(0.4, within(1e-14));
        assertThat(evaluation.detector().bestStatesUnique()).isTrue();
    }

    @Test
    void circularStatesAreNotConjugated() {
        Operand left = Operand.ket(new double[] {HALF, 0}, new double[] {0, HALF});
        Operand right = Operand.ket(new double[] {HALF, 0}, new double[] {0, -HALF});
        Operand leftMatrix = Operand.matrix(new ZMatrixRMaj(new double[][] {{0.5, 0, 0, -0.5}, {0, 0.5, 0.5, 0}}));

        Evaluation evaluation =
                closedForms(new Candidate().states(List.of(left, right)).povm(List.of(leftMatrix, right)));

        assertThat(evaluation.link().pd()).isCloseTo(1, within(1e-14));
    }

    @Test
    void mapGivesATieToTheLowestSymbol() {
        Decisions decisions = Setup.validate(new Candidate()
                        .priors(0.2, 0.4, 0.4)
                        .states(List.of(BASIS.get(0), Operand.ket(HALF, HALF), Operand.ket(HALF, -HALF)))
                        .povm(BASIS)
                        .decideByMap())
                .decisions();

        assertThat(List.of(decisions.symbolOf(0), decisions.symbolOf(1))).containsExactly(0, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-1, 1e-3, 1e-5, 1e-9})
    void nearlyParallelStatesKeepTheirDigits(double angle) {
        ZMatrixRMaj plane = new Samples(5).isometry(4, 2);
        List<Operand> states = Stream.of(Operand.ket(1, 0), Operand.ket(Math.cos(angle), Math.sin(angle)))
                .map(ket -> Operand.ket(Matrices.times(plane, ket.entries())))
                .toList();

        StateFigures figures = closedForms(new Candidate().states(states)).states();

        assertThat(figures.pdPrettyGood()).isCloseTo((1 + Math.sin(angle)) / 2, within(1e-13));
        assertThat(figures.maxConfidence()).containsExactly(new double[] {1, 1}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-12, 1e-18})
    void anIndependentStateCanBeIdentifiedHoweverRareItIs(double prior) {
        Samples samples = new Samples(6);
        List<Operand> states = List.of(Operand.ket(samples.ket(4)), Operand.matrix(samples.density(4, 2)));

        StateFigures figures = closedForms(
                        new Candidate().priors(prior, 1 - prior).states(states))
                .states();

        assertThat(figures.maxConfidence()).containsExactly(new double[] {1, 1}, within(1e-12));
    }

    @Test
    void oneDimensionCarriesOnlyTheLikeliestSymbol() {
        Evaluation evaluation = closedForms(new Candidate()
                .priors(0.3, 0.7)
                .states(List.of(Operand.ket(1), Operand.ket(-1)))
                .povm(List.of(Samples.diagonal(0.25), Operand.ket(Math.sqrt(0.75)))));

        assertThat(evaluation.link().pd()).isCloseTo(0.6, within(1e-14));
        assertThat(evaluation.pdCeiling()).isEqualTo(0.7);
        assertThat(evaluation.link().mutualInformation()).isCloseTo(0, within(1e-14));
    }
}
