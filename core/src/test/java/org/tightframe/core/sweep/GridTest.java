package org.tightframe.core.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    private static GridAxis axis(String name, Scale scale, long size, double... numbers) {
        return new GridAxis(name, scale, size, numbers);
    }

    private static double[] column(Grid grid, int axis) {
        return LongStream.range(0, grid.points())
                .mapToDouble(k -> grid.values(k)[axis])
                .toArray();
    }

    @Test
    void stepsIncludeBothEndsAndLandOnRoundNumbers() {
        assertThat(column(new Grid(List.of(axis("p", Scale.LINEAR, 101, 0, 1)), 0), 0))
                .startsWith(0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07)
                .endsWith(0.99, 1);
        assertThat(column(new Grid(List.of(axis("p", Scale.LOG, 5, 100, 0.01)), 0), 0))
                .containsExactly(100, 10, 1, 0.1, 0.01);
        assertThat(column(new Grid(List.of(axis("p", Scale.LINEAR, 1, 3, 4)), 0), 0))
                .containsExactly(3);
    }

    @Test
    void theLastAxisVariesFastestHoweverLargeTheGrid() {
        Grid grid = new Grid(
                List.of(
                        axis("a", Scale.LINEAR, 1_000_000, 1, 1e6),
                        axis("b", Scale.LINEAR, 50_000, 1, 5e4),
                        axis("c", Scale.VALUES, 2, 7, 9)),
                0);
        assertThat(grid.points()).isEqualTo(Grid.MOST_POINTS);
        assertThat(grid.values(3)).containsExactly(1, 2, 9);
        assertThat(grid.values(grid.points() - 2)).containsExactly(1e6, 5e4, 7);
    }

    @Test
    void aSizeThatOverflowsIsStillRefused() {
        GridAxis wide = axis("a", Scale.LINEAR, 1L << 32, 0, 1);
        assertThatThrownBy(() -> new Grid(List.of(wide, wide), 0))
                .hasMessageContaining("18,446,744,073,709,551,616 points");
    }

    @Test
    void randomAxesAreDrawnTogetherAndIndependently() {
        int n = 20_000;
        List<GridAxis> axes = List.of(
                axis("u", Scale.UNIFORM, n, -1, 1),
                axis("g", Scale.NORMAL, n, 5, 2),
                axis("l", Scale.LOG_UNIFORM, n, 1e-4, 1));
        Grid grid = new Grid(axes, 3);
        double[] u = column(grid, 0);
        double[] g = column(grid, 1);
        assertThat(grid.points()).isEqualTo(n);
        assertThat(Arrays.stream(u).map(x -> x * x).sum() / n).isCloseTo(1.0 / 3, within(0.01));
        assertThat(Arrays.stream(g).map(x -> (x - 5) * (x - 5)).sum() / n).isCloseTo(4, within(0.16));
        assertThat(IntStream.range(0, n).mapToDouble(k -> u[k] * (g[k] - 5)).sum() / n)
                .isCloseTo(0, within(0.035));
        assertThat(Arrays.stream(column(grid, 2)).filter(x -> x < 1e-3).count() / (double) n)
                .isCloseTo(0.25, within(0.015));
        assertThat(column(new Grid(axes, 3), 0)).isEqualTo(u);
        assertThat(column(new Grid(axes, 4), 0)).isNotEqualTo(u);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 101, 511, 512, 513, 1024, 100_003})
    void theLanesHoldEveryPointOnce(int points) {
        Lanes lanes = new Lanes(points);
        BitSet seen = new BitSet();
        long dealt = 0;
        for (int lane = 0; lane < lanes.count(); lane++) {
            assertThat(lanes.length(lane)).isPositive();
            for (long round = 0; round < lanes.length(lane); round++, dealt++) {
                seen.set((int) lanes.point(lane, round));
            }
        }
        assertThat(dealt).isEqualTo(points);
        assertThat(seen.nextClearBit(0)).isEqualTo(points);
    }

    @ParameterizedTest
    @CsvSource({"400,2,2,0.15", "100000,2,2,0.02", "100000,8,8,0.1", "1000000,512,4,0.15", "1000000,1000,2,0.1"})
    void dearValuesOfAFastAxisAreSharedBetweenSlots(int points, int period, int slots, double slack) {
        Lanes lanes = new Lanes(points);
        double[] dear = new double[slots];
        for (int lane = 0; lane < lanes.count(); lane++) {
            for (long round = 0; round < lanes.length(lane); round++) {
                dear[lane % slots] += lanes.point(lane, round) % period == 0 ? 1 : 0;
            }
        }
        assertThat(Arrays.stream(dear).max().orElseThrow()).isLessThan((1 + slack) * points / period / slots);
    }
}
