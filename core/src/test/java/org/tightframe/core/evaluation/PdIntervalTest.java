package org.tightframe.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Priors;

class PdIntervalTest {
    private static final double[] RATES = {0, 0.002, 0.02, 0.1, 0.25, 0.4, 0.5, 0.65, 0.8, 0.9, 0.95, 0.99, 0.999, 1};

    /** Sums over every possible table, so the coverage is exact. */
    @ParameterizedTest
    @CsvSource({
        "0.5,10,10",
        "0.5,5,5",
        "0.9,10,10",
        "0.9,10,200",
        "0.1,10,200",
        "0.7,3,30",
        "0.5,1,1",
        "0.6,2,2",
        "0.3,60,60",
        "1,100,1"
    })
    void coversAtEveryRateWithTwoSymbols(double prior, int first, int second) {
        double[][] lower = new double[first + 1][second + 1];
        double[][] upper = new double[first + 1][second + 1];
        for (int x = 0; x <= first; x++) {
            for (int y = 0; y <= second; y++) {
                PdInterval interval = new PdInterval(
                        new double[] {prior, 1 - prior}, new double[] {x, y}, new double[] {first, second});
                lower[x][y] = interval.lower();
                upper[x][y] = interval.upper();
            }
        }
        double least = 1;
        for (double a : RATES) {
            for (double b : RATES) {
                double pd = prior * a + (1 - prior) * b;
                double[] chanceX = binomial(first, a);
                double[] chanceY = binomial(second, b);
                double coverage = 0;
                for (int x = 0; x <= first; x++) {
                    for (int y = 0; y <= second; y++) {
                        coverage +=
                                lower[x][y] <= pd + 1e-12 && pd - 1e-12 <= upper[x][y] ? chanceX[x] * chanceY[y] : 0;
                    }
                }
                least = Math.min(least, coverage);
            }
        }
        System.out.printf("prior %s, shots %d and %d: least coverage %.4f%n", prior, first, second, least);
        assertThat(least).isGreaterThanOrEqualTo(0.95);
    }

    @ParameterizedTest
    @CsvSource({
        "4,10,0.5",
        "4,10,0.99",
        "16,10,0.125",
        "16,10,0.999",
        "64,10,0.5",
        "64,10,0.03",
        "64,2,0.5",
        "64,1,0.7",
        "4,1000,0.9"
    })
    void coversWithManySymbolsAndUnequalPriorsAndShots(int symbols, int shots, double rate) {
        SplittableRandom random = new SplittableRandom(symbols + shots);
        double[] priors = Priors.of(random.doubles(symbols, 0.2, 1).toArray()).toArray();
        int[] rowShots = IntStream.range(0, symbols)
                .map(i -> shots * (i % 3 == 2 ? 3 : 1))
                .toArray();
        double[][] rates = new double[symbols][];
        Arrays.fill(rates, new double[] {rate, 1 - rate});
        int trials = 3000;
        int covered = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] hits = Stream.of(Draws.counts(random, rates, rowShots))
                    .mapToDouble(row -> row[0])
                    .toArray();
            PdInterval interval = new PdInterval(
                    priors, hits, IntStream.of(rowShots).asDoubleStream().toArray());
            covered += interval.lower() <= rate && rate <= interval.upper() ? 1 : 0;
        }
        System.out.printf(
                "%d symbols, %d shots, pd %s: coverage %.4f%n", symbols, shots, rate, covered / (double) trials);
        // 95% less two standard errors of the simulation.
        assertThat(covered / (double) trials).isGreaterThan(0.95 - 2 * Math.sqrt(0.95 * 0.05 / trials));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e14})
    void isTheNormalIntervalAtLargeCounts(double n) {
        ObservedFigures observed = Draws.observed(new Candidate()
                .priors(0.7, 0.3)
                .counts(new double[][] {{0.9 * n, 0.1 * n}, {1.6 * n, 2.4 * n}}));
        double sigma = Math.sqrt(0.49 * 0.09 / n + 0.09 * 0.24 / (4 * n));

        assertThat((observed.pdUpper() - observed.pdLower()) / (2 * 1.96 * sigma))
                .isBetween(0.999, 1.01);
    }

    @Test
    void isNearTheExactBoundWhenEveryShotIsRight() {
        ObservedFigures observed = Draws.observed(new Candidate().counts(new double[][] {{1000, 0}, {0, 1000}}));

        assertThat(observed.pdUpper()).isEqualTo(1);
        assertThat((1 - observed.pdLower()) / (1 - Math.pow(0.025, 1 / 2000.0))).isBetween(1.0, 1.1);
    }

    /** The symbols cannot be told apart, so every rule has pd = 1/m, and the counts' favourite only looks better. */
    @ParameterizedTest
    @CsvSource({"2,2,10", "2,8,10", "4,4,10", "4,16,200", "16,256,10", "2,32,1000"})
    void allowsForDecisionsChosenFromTheSameCounts(int symbols, int outcomes, int shots) {
        SplittableRandom random = new SplittableRandom(outcomes);
        double[][] uniform = new double[symbols][outcomes];
        Stream.of(uniform).forEach(row -> Arrays.fill(row, 1.0 / outcomes));
        int witnessed = 0;
        for (int trial = 0; trial < 400; trial++) {
            Candidate candidate = new Candidate().decideByMap().counts(Draws.counts(random, uniform, shots));
            witnessed += Draws.observed(candidate).minimumDimension() > 1 ? 1 : 0;
        }
        assertThat(witnessed).isLessThanOrEqualTo(10);
    }

    private static double[] binomial(int n, double rate) {
        double[] chance = new double[n + 1];
        chance[0] = 1;
        for (int shot = 1; shot <= n; shot++) {
            for (int x = shot; x >= 0; x--) {
                chance[x] = chance[x] * (1 - rate) + (x > 0 ? chance[x - 1] * rate : 0);
            }
        }
        return chance;
    }
}
