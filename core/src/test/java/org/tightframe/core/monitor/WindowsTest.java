package org.tightframe.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WindowsTest {
    private final Lab lab = new Lab();

    private static Sample at(long second, double pd) {
        return Lab.model(Lab.START + second, "link", pd);
    }

    @Test
    void aQuietExperimentClosesItsWindowOnce() {
        lab.second(at(50, 0.5), at(0, 0.75), at(20, 1));
        lab.idle(12);
        assertThat(lab.summaries).isEmpty();

        lab.idle(4000);
        assertThat(lab.summaries).containsExactly(new Lab.Summary(0, 3, 0, 0.75, 0.5, 1.0));
    }

    @Test
    void aSteadyStreamReportsEachWindowOnce() {
        lab.stream(1800, 0.9);
        lab.idle(10);

        assertThat(lab.summaries).hasSize(30).allMatch(summary -> summary.count() == 60 && summary.late() == 0);
    }

    @Test
    void aTardyResultRevisesItsWindowAndALateOneIsCounted() {
        lab.stream(300, 0.9);
        lab.second(at(10, 0.5));
        lab.stream(1200, 0.9);
        lab.second(at(11, 0.1), at(70, 0.1));
        lab.idle(100);

        assertThat(lab.summary(0).count()).isEqualTo(61);
        assertThat(lab.summary(0).least()).isEqualTo(0.5);
        assertThat(lab.windows().values().stream().mapToLong(Lab.Summary::count).sum())
                .isEqualTo(1501);
        assertThat(lab.windows().values().stream().mapToLong(Lab.Summary::late).sum())
                .isEqualTo(2);
    }

    @Test
    void olderDataThatWasNeverSeenGetsItsOwnWindows() {
        lab.stream(1200, 0.9);
        lab.second(at(-86_400, 0.5));
        lab.idle(10);

        assertThat(lab.summary(-86_400).count()).isEqualTo(1);
    }

    @Test
    void aTimestampInTheFutureSpoilsNoWindow() {
        lab.stream(100, 0.9);
        lab.second(at(1800, 0.9), at(200_000_000_000L, 0.9));
        lab.stream(2000, 0.9);
        lab.idle(100);

        assertThat(lab.summary(1800).count()).isEqualTo(61);
        assertThat(lab.summaries).allMatch(summary -> summary.late() == 0);
    }

    @Test
    void aNewLengthClosesTheOldWindows() {
        lab.stream(30, 0.9);
        MonitorSettings old = lab.settings;
        lab.settings = new MonitorSettings(
                Duration.ofSeconds(10), old.lateness(), null, null, null, old.driftSize(), old.silence(), old.muted());
        lab.restartAfter(0);
        lab.stream(10, 0.9);
        lab.idle(20);

        assertThat(lab.summaries).extracting(Lab.Summary::count).containsExactly(30L, 10L);
    }

    @Test
    void stateStaysBoundedAndEveryResultIsCountedWhateverTheTimestamps() {
        SplittableRandom random = new SplittableRandom(3);
        for (int second = 0; second < 6; second++) {
            lab.second(random.longs(6000, -3_000_000, 3_000_000)
                    .mapToObj(time -> Lab.model(Lab.START + time, "id" + time % 500, random.nextDouble()))
                    .toArray(Sample[]::new));
            assertThat(lab.monitor.windows.kept.size()).isLessThanOrEqualTo(Windows.MOST_KEPT);
            assertThat(lab.monitor.windows.sealed.length).isLessThanOrEqualTo(2 * Windows.MOST_SPANS);
            assertThat(lab.monitor.order.held.size()).isLessThanOrEqualTo(Reordering.MOST_HELD);
            assertThat(lab.monitor.drift.setups.size()).isLessThanOrEqualTo(DriftWatch.MOST_SETUPS);
        }
        lab.idle(100);

        assertThat(lab.windows().values().stream()
                        .mapToLong(summary -> summary.count() + summary.late())
                        .sum())
                .isEqualTo(36_000);
    }

    @Test
    void anExperimentThatIsOverIsForgotten() {
        lab.second(at(0, 0.9));
        lab.idle(29 * 86_400L);
        assertThat(lab.monitor.canBeForgotten()).isFalse();

        lab.idle(2 * 86_400L);
        assertThat(lab.monitor.canBeForgotten()).isTrue();
    }
}
