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
import org.junit.jupiter.params.provider.ValueSource;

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

    /** Binomial counts, by the waits between misses, with the standard error of their 95% interval. */
    private Sample counted(int k, int shots, double pd) {
        int misses = -1;
        for (long shot = 0; shot <= shots; misses++) {
            shot += 1 + (long) (Math.log(1 - random.nextDouble()) / Math.log(pd));
        }
        double smoothed = (misses + 2.0) / (shots + 4);
        return Lab.counted(
                k, 1 - misses / (double) shots, Math.sqrt(smoothed * (1 - smoothed) / (shots + 4)), Double.NaN);
    }

    private Sample noisy(String noise, int k, double fall) {
        return switch (noise) {
            case "none" -> Lab.model(k, "link", PD - fall);
            case "gaussian" -> Lab.model(k, "link", PD - fall + 0.01 * random.nextGaussian());
            default -> counted(k, Integer.parseInt(noise), PD - fall);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"20", "900", "gaussian", "none"})
    void steadyStreamsSeldomRaiseAnAlert(String noise) {
        int alerts = 0;
        for (int stream = 0; stream < SCALE; stream++) {
            alerts += raised(10_000, 1000, k -> noisy(noise, k, 0)).size();
        }
        System.out.printf("noise %s: %d false drift alerts in %d results%n", noise, alerts, SCALE * 10_000L);
        assertThat(alerts).isLessThanOrEqualTo(noise.equals("none") ? 0 : SCALE / 20);
    }

    /** A CUSUM gains min(z, 4) − 1/2 a result and needs 14; the bounds leave room for the baseline's own error. */
    @ParameterizedTest
    @CsvSource({
        "900,0.01,50",
        "900,0.02,14",
        "900,0.05,5",
        "gaussian,0.01,50",
        "gaussian,0.02,14",
        "gaussian,0.05,5",
        "none,0.002,29",
        "none,0.004,10",
        "none,0.01,4"
    })
    void aStepIsSeenSoon(String noise, double fall, int bound) {
        long[] delays = LongStream.range(0, 2L * SCALE)
                .map(stream -> raised(5000, 1, k -> noisy(noise, k, k < 400 ? 0 : fall)).stream()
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
    @CsvSource({"900,0.02", "none,0.002"})
    void aSlowRampIsNotLearnedAway(String noise, double bound) {
        double[] falls = IntStream.range(0, SCALE)
                .mapToDouble(stream -> 1e-5
                        * raised(9000, 1, k -> noisy(noise, k, 1e-5 * k)).stream()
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
