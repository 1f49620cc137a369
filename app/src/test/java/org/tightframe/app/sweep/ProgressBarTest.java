package org.tightframe.app.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void showsShareRateAndTimeLeft() {
        ProgressBar bar = new ProgressBar(1_000_000);
        assertThat(bar.text(0)).startsWith("waiting");
        bar.update(0, 7 * SECOND);
        bar.update(250_000, 17 * SECOND);
        assertThat(bar.text(19 * SECOND)).isEqualTo("[####............] 25% of 1,000,000, 25,000/s, 28 s left");
        assertThat(bar.logLine(19 * SECOND)).isNotNull();
        assertThat(bar.logLine(20 * SECOND)).isNull();
    }
}
