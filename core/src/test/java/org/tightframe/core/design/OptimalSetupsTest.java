package org.tightframe.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tightframe.core.Samples;
import org.tightframe.core.evaluation.Evaluation;
import org.tightframe.core.evaluation.LinkFigures;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Priors;

class OptimalSetupsTest {
    private static Evaluation evaluate(Priors priors, Design design) {
        Evaluation evaluation = Evaluation.of(design.applyTo(
                new Candidate().priors(priors.toArray()).tolerance(1e-11).solve(Set.of())));
        assertThat(evaluation.warnings()).isEmpty();
        assertThat(evaluation.verdict().optimal()).isTrue();
        return evaluation;
    }

    @Test
    void everyKindOfOptimumEvaluatesAsOptimal() {
        for (int seed = 0; seed < 500; seed++) {
            Samples samples = new Samples(seed);
            Priors priors = Priors.of(samples.priors(samples.between(1, 9)));
            int n = samples.between(1, 6);
            for (Design design : List.of(
                    OptimalSetups.pseudoClassical(priors, n),
                    OptimalSetups.random(priors, n, seed),
                    OptimalSetups.equallyWeighted(priors, n))) {
                assertThat(evaluate(priors, design).verdict().tightFrame()).isEqualTo(n <= priors.size());
            }
        }
    }

    /** In the largest case the don't-care state is spelled as a ket. */
    @ParameterizedTest
    @CsvSource({"2, 3", "3, 8", "5, 6", "40, 120"})
    void theDontCareStatesLiftTheEffectivePosteriorToTheCeiling(int n, int m) {
        Samples samples = new Samples(n);
        double[] weights = DoubleStream.generate(samples::uniform).limit(m).toArray();
        Priors priors = Priors.of(weights);
        Arrays.sort(weights);
        double ceiling =
                Arrays.stream(weights, m - n, m).sum() / Arrays.stream(weights).sum();
        Evaluation evaluation = evaluate(priors, OptimalSetups.pseudoClassical(priors, n));
        assertThat(evaluation.verdict().pseudoClassical()).isTrue();
        assertThat(evaluation.link().effectiveWorstPosterior()).isCloseTo(ceiling, within(1e-12));
    }

    @Test
    void likelySymbolsAreRecoveredPerfectlyAndUnlikelyOnesNever() {
        Priors priors = Priors.of(2, 1, 5, 2, 2);
        LinkFigures link = evaluate(priors, OptimalSetups.random(priors, 3, 7)).link();
        assertThat(link.transition(2)).containsExactly(new double[] {0, 0, 1, 0, 0}, within(1e-14));
        assertThat(link.detectionProbability()[1]).isZero();
        assertThat(link.transition(0)[3]).isGreaterThan(1e-3);
    }

    @Test
    void withoutATieAtTheEdgeEveryOptimumIsPseudoClassical() {
        Priors priors = Priors.of(0.1, 0.35, 0.35, 0.2);
        for (Design design : List.of(OptimalSetups.random(priors, 2, 1), OptimalSetups.equallyWeighted(priors, 2))) {
            assertThat(evaluate(priors, design).verdict().pseudoClassical()).isTrue();
            assertThat(design.notes()).singleElement().asString().contains("Corollary 4.2 leaves no freedom");
        }
    }

    @Test
    void aSeedFixesTheDraw() {
        Priors priors = Priors.equal(5);
        LongFunction<double[]> draw =
                seed -> OptimalSetups.random(priors, 3, seed).povm().get(0).entries().data;
        assertThat(draw.apply(1)).isEqualTo(draw.apply(1)).isNotEqualTo(draw.apply(2));
    }

    @Test
    void fourEqualWeightsOnAQubitAreBb84() {
        Priors priors = Priors.equal(4);
        LinkFigures link =
                evaluate(priors, OptimalSetups.equallyWeighted(priors, 2)).link();
        assertThat(link.transition(0)).containsExactly(new double[] {0.5, 0.25, 0, 0.25}, within(1e-15));
        assertThat(link.transition(1)).containsExactly(new double[] {0.25, 0.5, 0.25, 0}, within(1e-15));
    }

    /** Moving weight between pairs, often as far as it will go, reaches the faces and corners of the allowed set. */
    @Test
    void anyAllowedWeightsAreMet() {
        for (int seed = 0; seed < 400; seed++) {
            Samples samples = new Samples(seed);
            int m = samples.between(2, 12);
            int n = samples.between(1, m - 1);
            double[] weights = new double[m];
            Arrays.fill(weights, (double) n / m);
            for (int move = 0; move < m; move++) {
                int[] pair = samples.permutation(m);
                double share = seed % 2 == 0 ? samples.uniform() : 1 - Math.pow(10, -samples.between(1, 17));
                double moved = share * Math.min(weights[pair[0]], 1 - weights[pair[1]]);
                weights[pair[0]] -= moved;
                weights[pair[1]] += moved;
            }
            Priors priors = Priors.equal(m);
            LinkFigures link =
                    evaluate(priors, OptimalSetups.weighted(priors, n, weights)).link();
            for (int i = 0; i < m; i++) {
                assertThat(link.transition(i)[i]).as("seed %d", seed).isCloseTo(weights[i], within(1e-8));
            }
        }
    }

    @Test
    void weightsMayBeGivenForTheTiedSymbolsAlone() {
        Priors priors = Priors.of(0.3, 0.4, 0.3);
        LinkFigures link =
                evaluate(priors, OptimalSetups.weighted(priors, 2, 0.25, 0.75)).link();
        assertThat(link.transition(2)).containsExactly(new double[] {0.25, 0, 0.75}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | 0.5 0.6         | sum to 1.1, but in a tight frame",
                "2 | 1.5 -0.5        | weights[0]: Found 1.5, but every vector",
                "2 | NaN 1           | weight from 0 to 1",
                "2 | 1               | one for each of the 2 tied symbols",
                "2 | 0.5 0.9 0.6 0   | weights[1]: Found 0.9, but this symbol's prior is above",
                "2 | 0.5 1 0.4 0.1   | class I3",
                "3 | 0.5 0.5         | Corollary 4.2",
                "5 | 1 1 1 1         | at least as many vectors as dimensions",
                "0 | 1               | expected 1 to 128"
            })
    void impossibleWeightsNameTheirCondition(int dimension, String weights, String message) {
        double[] parsed =
                Stream.of(weights.split(" ")).mapToDouble(Double::parseDouble).toArray();
        assertThatThrownBy(() -> OptimalSetups.weighted(Priors.of(2, 5, 2, 1), dimension, parsed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
