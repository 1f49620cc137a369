package org.tightframe.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** False alarms and delays on seeded streams. It prints the figures that docs/monitoring.md gives. */
class DetectionTest {
    private static final int SCALE = Integer.getInteger("tightframe.streams", 100);
    private static final double PD = 0.9;

    private final SplittableRandom random = new SplittableRandom(11);

    /** The results at which a stream raises a drift alert, up to the given number of them. */
    private static List<Long> raised(int length, int most, IntFunction<Sample> stream) {
        Lab lab = new Lab();
        DriftWatch watch = new DriftWatch();
        for (int k = 0; k < length && lab.alerts.size() < 2 * most - 1; k++) {
            watch.watch(stream.apply(k), MonitorSettings.DEFAULT, lab);
        }
        return raisedAt(lab);
    }

    private static List<Long> raisedAt(Lab lab) {
        return lab.alerts.stream()
                .filter(alert -> alert.resolution() == null)
                .map(alert -> alert.raisedAt() / Lab.SECOND)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void steadyStreamsSeldomRaiseAnAlert(Noise noise) {
        int alerts = 0;
        for (int stream = 0; stream < SCALE; stream++) {
            alerts += raised(10_000, 1000, k -> noise.sample(k, 0, random)).size();
        }
        System.out.printf("noise %s: %d false drift alerts in %d results%n", noise, alerts, SCALE * 10_000L);
        // A skewed scatter has a longer tail than the Gaussian one for which the limit is set.
        assertThat(alerts)
                .isLessThanOrEqualTo(
                        switch (noise) {
                            case NONE, LOSSY_MODEL, CLEAN_MODEL -> 0;
                            case CLEAN_SCATTER -> SCALE / 5;
                            default -> SCALE / 20;
                        });
    }

    /** A CUSUM gains min(z, 4) − 1/2 a result and needs 14; the bounds leave room for the baseline's own error. */
    @ParameterizedTest
    @CsvSource({
        "SHOTS_900,0.01,50",
        "SHOTS_900,0.02,14",
        "SHOTS_900,0.05,5",
        "GAUSSIAN,0.01,50",
        "GAUSSIAN,0.02,14",
        "GAUSSIAN,0.05,5",
        "NONE,0.002,29",
        "NONE,0.004,10",
        "NONE,0.01,4",
        "FEW_OR_MANY,0.01,16",
        "FEW_OR_MANY,0.02,9",
        "FEW_OR_MANY,0.05,7",
        "LOG_UNIFORM,0.01,50",
        "LOG_UNIFORM,0.02,14",
        "LOG_UNIFORM,0.05,8",
        "MANY_AFTER_20,0.01,8",
        "MANY_AFTER_20,0.02,4",
        "MANY_AFTER_20,0.05,4",
        "MANY_AFTER_300,0.01,14",
        "MANY_AFTER_300,0.02,5",
        "MANY_AFTER_300,0.05,4",
        "ONE_SYMBOL_SHORT,0.01,5",
        "ONE_SYMBOL_SHORT,0.02,4",
        "ONE_SYMBOL_SHORT,0.05,4",
        "LOSSY,0.000098,9",
        "LOSSY,0.00049,4",
        "LOSSY,0.00088,4",
        "LOSSY_MODEL,0.000098,8",
        "LOSSY_MODEL,0.00088,4",
        "CLEAN,0.0001,4",
        "CLEAN,0.0009,4",
        "CLEAN_MODEL,0.0001,4",
        "CLEAN_MODEL,0.0009,4",
        "CLEAN_SPARSE,0.0009,9",
        "CLEAN_SCATTER,0.0001,9",
        "CLEAN_SCATTER,0.0009,4"
    })
    void aStepIsSeenSoon(Noise noise, double fall, int bound) {
        long[] delays = LongStream.range(0, 2L * SCALE)
                .map(stream -> raised(5000, 1, k -> noise.sample(k, k < 400 ? 0 : fall, random)).stream()
                                .findFirst()
                                .orElse(5000L)
                        - 399)
                .sorted()
                .toArray();
        long median = delays[delays.length / 2];
        System.out.printf(
                "noise %s, step %s: median delay %d, 95%% within %d%n",
                noise, fall, median, delays[delays.length * 19 / 20]);
        assertThat(median).isBetween(4L, (long) bound);
    }

    @ParameterizedTest
    @CsvSource({"SHOTS_900,0.02", "NONE,0.002", "FEW_OR_MANY,0.006", "LOG_UNIFORM,0.02"})
    void aSlowRampIsNotLearnedAway(Noise noise, double bound) {
        double[] falls = IntStream.range(0, SCALE)
                .mapToDouble(stream -> 1e-5
                        * raised(9000, 1, k -> noise.sample(k, 1e-5 * k, random)).stream()
                                .findFirst()
                                .orElse(9000L))
                .sorted()
                .toArray();
        System.out.printf("noise %s, ramp: seen at a median fall of %.4f%n", noise, falls[SCALE / 2]);
        assertThat(falls[SCALE / 2]).isLessThan(2 * bound);
    }

    @Test
    void aTrueModelIsSeldomContradicted() {
        Lab lab = new Lab();
        ModelWatch watch = new ModelWatch();
        for (int k = 0; k < SCALE * 10_000; k++) {
            watch.watch(Lab.counted(k, PD, 0.01, 1 - random.nextDouble()), MonitorSettings.DEFAULT, lab);
        }
        System.out.printf(
                "uniform p-values: %d false model alerts in %d results%n",
                raisedAt(lab).size(), SCALE * 10_000L);
        assertThat(raisedAt(lab)).hasSizeLessThanOrEqualTo(SCALE / 50);
    }
}
