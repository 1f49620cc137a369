package org.tightframe.core.evaluation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFitTest {
    private static final double[][] BB84 = {
        {0.49, 0.01, 0.25, 0.25}, {0.01, 0.49, 0.25, 0.25}, {0.25, 0.25, 0.5, 0}, {0.25, 0.25, 0.0005, 0.4995}
    };

    private static double pValue(double[][] model, double[][] counts) {
        return requireNonNull(Draws.observed(Draws.model(model).counts(counts)).modelPValue());
    }

    @Test
    void isTheExactBinomialTestForOneCoin() {
        // Nine or ten heads of ten, or as many tails.
        assertThat(pValue(new double[][] {{0.5, 0.5}}, new double[][] {{9, 1}})).isCloseTo(22 / 1024.0, within(1e-12));
    }

    @Test
    void isPearsonsTestAtLargeCounts() {
        double[][] counts = {{5_003_000, 2_999_000, 1_998_000}};
        double pearson = 9e6 / 5e6 + 1e6 / 3e6 + 4e6 / 2e6;

        // With two degrees of freedom the tail of χ² is exp(−x/2).
        assertThat(pValue(new double[][] {{0.5, 0.3, 0.2}}, counts))
                .isCloseTo(Math.exp(-pearson / 2), withinPercentage(0.2));
    }

    @Test
    void oneCountOfAForbiddenOutcomeRefutesTheModel() {
        double[][] model = {{1, 0}, {0.5, 0.5}};

        assertThat(pValue(model, new double[][] {{999, 1}, {500, 500}})).isZero();
        assertThat(pValue(model, new double[][] {{999, 0}, {500, 500}})).isEqualTo(1);
        assertThat(pValue(model, new double[][] {{999, 0.3}, {500, 500}})).isEqualTo(1);
    }

    @Test
    void seesAnExcessInARareOutcomeThatIsPooled() {
        assertThat(pValue(new double[][] {{1e-6, 0.4, 0.6 - 1e-6}}, new double[][] {{3, 397, 600}}))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 100, 3000})
    void refusesATrueModelNoMoreOftenThanItSays(int shots) {
        SplittableRandom random = new SplittableRandom(shots);
        double[] p = DoubleStream.generate(() -> pValue(BB84, Draws.counts(random, BB84, shots)))
                .limit(3000)
                .toArray();
        for (double level : new double[] {0.002, 0.01, 0.05, 0.5}) {
            double rate = DoubleStream.of(p).filter(value -> value <= level).count() / 3000.0;
            System.out.printf("%d shots: p <= %s in %.4f%n", shots, level, rate);
            assertThat(rate).isLessThan(level + 2 * Math.sqrt(level / 3000));
        }
    }

    @Test
    void refusesAFalseModel() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] truth = BB84.clone();
        truth[0] = new double[] {0.45, 0.05, 0.25, 0.25};

        assertThat(DoubleStream.generate(() -> pValue(BB84, Draws.counts(random, truth, 2000)))
                        .limit(50))
                .allMatch(p -> p < 1e-6);
        assertThat(pValue(new double[][] {{0.9, 0.1}}, new double[][] {{0, 1e5}}))
                .isZero();
    }
}
