package org.tightframe.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsTest {
    private Lab lab = new Lab();

    @Test
    void aThresholdIsRaisedAtTheCrossingAndClearedByTheFifthGoodResult() {
        lab = new Lab(Lab.withMinPd(0.8));
        lab.stream(10, 0.8);
        lab.stream(50, 0.7);
        lab.stream(30, 0.9);

        assertThat(lab.history()).containsExactly("threshold raised", "threshold cleared");
        Incident cleared = lab.alerts.get(1);
        assertThat(cleared.raisedAt()).isEqualTo((Lab.START + 10) * Lab.SECOND);
        assertThat(cleared.clearedAt()).isEqualTo((Lab.START + 64) * Lab.SECOND);
        assertThat(cleared.cause().message()).isEqualTo("pd is 0.7, below the threshold of 0.8.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.1, 0.02})
    void aFigureThatHoversAtItsThresholdIsAFewIncidentsAtMost(double crossings) {
        lab = new Lab(Lab.withMinPd(0.8));
        new SplittableRandom(1).doubles(5000).forEach(u -> lab.stream(1, u < crossings ? 0.79 : 0.81));

        assertThat(lab.history().stream().filter("threshold raised"::equals).count())
                .isBetween(1L, 5L);
    }

    @Test
    void aDriftIsOneIncidentThatNamesItsLossAndLastsUntilPdIsBack() {
        lab.stream(100, 0.95);
        lab.stream(2000, 0.9);
        assertThat(lab.history()).containsExactly("drift raised");
        lab.stream(60, 0.95);

        assertThat(lab.history()).containsExactly("drift raised", "drift cleared");
        Cause cause = lab.alerts.get(0).cause();
        assertThat(cause.lossTerm()).isEqualTo("misalignment");
        assertThat(cause.symbol()).isEqualTo(1);
        assertThat(cause.value()).isCloseTo(0.9, within(1e-12));
        assertThat(cause.reference()).isCloseTo(0.95, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.00098  | 0.0001  | of 0.00098 to 0.0001, the mean of the last 4 results. The loss
            3e-7     | 1e-7    | of 3e-7 to 1e-7, the mean
            0.9999   | 0.999   | of 0.9999 to 0.999, the mean of the last 4 results. 1 − pd has gone from 0.0001 to 0.001.
            0.999999 | 0.99999 | of 0.999999 to 0.99999, the mean of the last 4 results. 1 − pd has gone from 1e-6 to 1e-5.
            1        | 0.99999 | of 1 to 0.99999, the mean of the last 4 results. 1 − pd has gone from 0 to 1e-5.
            """)
    void aDriftNearZeroOrOneIsSeenAndItsFiguresCanBeRead(double before, double after, String words) {
        lab.stream(100, before);
        lab.stream(20, after);
        lab.stream(60, before);

        assertThat(lab.history()).containsExactly("drift raised", "drift cleared");
        assertThat(lab.alerts.get(0).cause().message()).contains(words);
    }

    @Test
    void roundOffInAPerfectLinkIsNoDrift() {
        lab.stream(100, 1);
        lab.stream(100, 1 - 1e-13);

        assertThat(lab.alerts).isEmpty();
    }

    @Test
    void aThresholdNearOneShowsTheDigitsThatCrossedIt() {
        lab = new Lab(Lab.withMinPd(0.99999999));
        lab.stream(10, 0.9999998);

        assertThat(lab.alerts.get(0).cause().message())
                .isEqualTo("pd is 0.9999998, below the threshold of 0.99999999.");
    }

    @Test
    void lossySetupsWithNewIdsAreAMixtureToo() {
        SplittableRandom random = new SplittableRandom(5);
        for (int k = 0; k < 500; k++) {
            lab.second(Lab.model(lab.now, "run" + k, k < 400 ? Math.pow(10, random.nextDouble(-5, -2)) : 0.03));
        }

        assertThat(lab.alerts).isEmpty();
    }

    @Test
    void countsThatFallUnderAnUnchangedModelBlameNoTerm() {
        for (int k = 0; k < 120; k++) {
            lab.second(Lab.counted(lab.now, k < 100 ? 0.95 : 0.9, 0.005, Double.NaN));
        }

        assertThat(lab.history()).containsExactly("drift raised");
        assertThat(lab.alerts.get(0).cause().lossTerm()).isNull();
        assertThat(lab.alerts.get(0).cause().symbol()).isNull();
    }

    @Test
    void aLastingImprovementBecomesTheBaseline() {
        lab.stream(100, 0.9);
        lab.stream(200, 0.95);
        lab.stream(20, 0.9);

        assertThat(lab.history()).containsExactly("drift raised", "drift cleared", "drift raised");
        assertThat(lab.alerts.get(2).cause().reference()).isCloseTo(0.95, within(1e-12));
    }

    @Test
    void aNewIdAcceptsALowerBaseline() {
        lab.stream(100, 0.95);
        lab.stream(20, 0.9);
        for (int k = 0; k < 220; k++) {
            lab.second(Lab.model(lab.now, "realigned", 0.9));
        }

        assertThat(lab.history()).containsExactly("drift raised", "drift cleared");
        assertThat(lab.alerts.get(1).resolution()).contains("no longer being measured");
    }

    @Test
    void mutingAKindClearsItsAlert() {
        lab.stream(100, 0.95);
        lab.stream(20, 0.9);
        lab.settings = Lab.withMinPd(0);
        lab.stream(20, 0.9);

        assertThat(lab.history()).containsExactly("drift raised", "drift cleared");
    }

    @Test
    void aFewWildResultsAreNoDrift() {
        lab.stream(100, 0.9);
        lab.stream(3, 0);
        lab.stream(100, 0.9);

        assertThat(lab.alerts).isEmpty();
    }

    @Test
    void differentSetupsAreNoDriftButOneOfThemCanDrift() {
        for (int setup = 0; setup < 6; setup++) {
            for (int k = 0; k < 50; k++) {
                lab.second(Lab.model(lab.now, "setup" + setup, 0.9 - 0.1 * setup));
            }
        }
        for (int k = 0; k < 1200; k++) {
            lab.second(Lab.model(lab.now, "setup" + k % 6, 0.9 - 0.1 * (k % 6) - (k > 600 && k % 6 == 2 ? 0.02 : 0)));
            assertThat(k > 600 || lab.alerts.isEmpty()).isTrue();
        }

        assertThat(lab.history()).containsExactly("drift raised");
        assertThat(lab.alerts.get(0).resultId()).isEqualTo("setup2");
    }

    @Test
    void resultsWithNewIdsShareABaselineUnlessTheyScatterLikeDifferentSetups() {
        Lab mixed = new Lab();
        SplittableRandom random = new SplittableRandom(5);
        for (int k = 0; k < 500; k++) {
            lab.second(Lab.model(lab.now, "run" + k, k < 400 ? 0.9 : 0.88));
            mixed.second(Lab.model(mixed.now, "run" + k, k < 400 ? random.nextDouble(0.5, 1) : 0.3));
        }

        assertThat(lab.history()).containsExactly("drift raised");
        assertThat(mixed.alerts).isEmpty();
    }

    @Test
    void countsThatContradictTheModelAreOneIncident() {
        for (int k = 0; k < 200; k++) {
            lab.second(Lab.counted(lab.now, 0.9, 0.01, k >= 50 && k < 100 ? k % 2 * 0.5 : 0.5));
        }

        assertThat(lab.history()).containsExactly("model raised", "model cleared");
        assertThat(lab.alerts.get(0).raisedAt()).isEqualTo((Lab.START + 50) * Lab.SECOND);
    }

    @Test
    void aReplayInAnotherOrderGivesTheSameIncidentsAndWindows() {
        SplittableRandom random = new SplittableRandom(2);
        List<Sample> samples = IntStream.range(0, 4000)
                .mapToObj(k -> Lab.counted(
                        Lab.START + k, (k % 1000 > 800 ? 0.88 : 0.9) + 0.01 * random.nextGaussian(), 0.01, 0.5))
                .toList();
        // Live, each block of four comes backwards.
        IntStream.range(0, 4000).forEach(k -> lab.second(samples.get(k ^ 3)));
        lab.idle(100);
        // In the replay, each of eight partitions is read to its end before the next.
        Lab replay = new Lab();
        replay.restartAfter(5000);
        for (int partition = 0; partition < 8; partition++) {
            replay.second(IntStream.iterate(partition, k -> k < 4000, k -> k + 8)
                    .mapToObj(samples::get)
                    .toArray(Sample[]::new));
            replay.idle(15);
        }
        replay.idle(100);

        assertThat(lab.alerts).hasSize(7);
        assertThat(replay.alerts).isEqualTo(lab.alerts);
        assertThat(replay.windows().values())
                .extracting(Lab.Summary::count)
                .isEqualTo(
                        lab.windows().values().stream().map(Lab.Summary::count).toList());
    }

    @Test
    void alertsGoOnAfterAWildTimestampAndAfterTheClockIsSetBack() {
        lab = new Lab(Lab.withMinPd(0.8));
        lab.stream(20, 0.9);
        lab.second(Lab.model(200_000_000_000L, "link", 0.9));
        lab.stream(100, 0.9);
        lab.stream(1, 0.7);
        lab.stream(100, 0.9);
        assertThat(lab.alerts).hasSize(2);

        for (int k = 0; k < 100; k++) {
            lab.second(Lab.model(lab.now - 3600, "link", k == 60 ? 0.7 : 0.9));
        }
        assertThat(lab.alerts).hasSize(4);
    }

    @Test
    void aStreamThatStopsIsSilentUntilItResumes() {
        lab.stream(400, 0.9);
        lab.idle(299);
        assertThat(lab.alerts).isEmpty();
        lab.idle(1);
        assertThat(lab.history()).containsExactly("silence raised");
        assertThat(lab.alerts.get(0).cause().message()).contains("No result has come for 5 min", "rejections");
        lab.idle(5000);
        lab.stream(1, 0.9);
        lab.idle(5000);

        assertThat(lab.history()).containsExactly("silence raised", "silence cleared");
    }

    @Test
    void aSlowStreamIsJudgedByItsOwnPace() {
        for (int hour = 0; hour < 12; hour++) {
            lab.stream(1, 0.9);
            lab.idle(3599);
        }
        assertThat(lab.alerts).isEmpty();

        lab.idle(7300);
        assertThat(lab.history()).containsExactly("silence raised");
    }

    @Test
    void oneOffSubmissionsAreNeverSilent() {
        // One that takes ten minutes to evaluate, and then some at odd times.
        for (int k = 0; k < 600; k++) {
            lab.second(Lab.model(Lab.START + k / 60, "file" + k, 0.9));
        }
        for (int wait : new int[] {9000, 20, 700, 80_000, 5, 3000, 60, 400, 50_000, 10, 900, 400_000}) {
            lab.idle(wait);
            lab.stream(2, 0.9);
        }
        lab.idle(2_000_000);

        assertThat(lab.alerts).isEmpty();
    }

    @Test
    void neitherAStopNorASleepIsASilence() {
        lab.stream(400, 0.9);
        lab.idle(200);
        lab.restartAfter(1_000_000);
        lab.idle(200);
        lab.stream(20, 0.9);
        lab.now += 30_000;
        lab.idle(200);
        lab.stream(20, 0.9);
        assertThat(lab.alerts).isEmpty();

        lab.restartAfter(50);
        lab.idle(400);
        assertThat(lab.history()).containsExactly("silence raised");
    }
}
