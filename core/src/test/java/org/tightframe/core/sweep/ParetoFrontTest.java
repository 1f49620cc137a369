package org.tightframe.core.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParetoFrontTest {
    /** A noisy trade-off on a coarse lattice, so that there are many ties. */
    private static List<Standing> cloud(long seed, int levels) {
        Random random = new Random(seed);
        return IntStream.range(0, 1500)
                .mapToObj(k -> {
                    int x = random.nextInt(levels);
                    double y = Math.max(0, levels - x - random.nextInt(4));
                    return new Standing(k, (double) x / levels, (double) x / levels, y / levels);
                })
                .toList();
    }

    private static List<Standing> byDefinition(List<Standing> points) {
        return points.stream()
                .filter(p -> points.stream()
                        .noneMatch(q -> q.pd() >= p.pd()
                                && q.posterior() >= p.posterior()
                                && (q.pd() > p.pd() || q.posterior() > p.posterior() || q.point() < p.point())))
                .sorted(Comparator.comparingDouble(Standing::pd))
                .toList();
    }

    private static ParetoFront merged(List<Standing> points, int capacity, int parts, long seed) {
        List<Standing> shuffled = new ArrayList<>(points);
        Collections.shuffle(shuffled, new Random(seed));
        ParetoFront whole = new ParetoFront(capacity);
        for (int part = 0; part < parts; part++) {
            ParetoFront front = new ParetoFront(capacity);
            shuffled.subList(part * points.size() / parts, (part + 1) * points.size() / parts)
                    .forEach(front::add);
            whole.addAll(front.standings(), front.doublings());
        }
        return whole;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void theFrontIsExactInAnyOrderAndAnySplit(int parts) {
        List<Standing> points = cloud(parts, 400);
        ParetoFront front = merged(points, 1000, parts, parts);
        assertThat(front.standings()).isEqualTo(byDefinition(points));
        assertThat(front.resolution()).isZero();
    }

    @Test
    void aThinnedFrontLiesOnTheTrueOneAndCoversIt() {
        List<Standing> points = cloud(1, 5000);
        List<Standing> truth = byDefinition(points);
        ParetoFront front = merged(points, 50, 3, 1);
        assertThat(front.standings()).hasSizeBetween(25, 50).isSubsetOf(truth);
        assertThat(front.standings()).isEqualTo(merged(points, 50, 1, 2).standings());
        assertThat(truth)
                .allMatch(p -> front.standings().stream()
                        .anyMatch(q -> q.posterior() >= p.posterior() && q.pd() > p.pd() - front.resolution()));
    }

    @Test
    void roundOffDecidesNoTie() {
        ParetoFront front = new ParetoFront(10);
        Leaders leaders = new Leaders(2, true);
        for (Standing standing : List.of(
                new Standing(2, 0.5 + 2e-16, 0.5 + 2e-16, 0.3),
                new Standing(1, 0.5, 0.5, 0.3 + 1e-16),
                new Standing(3, Double.NaN, Double.NaN, 1),
                new Standing(0, 0.5 - 1e-16, 0.5 - 1e-16, 0.3))) {
            front.add(standing);
            leaders.add(standing);
        }
        assertThat(front.standings()).extracting(Standing::point).containsExactly(0L);
        assertThat(leaders.standings()).extracting(Standing::point).containsExactly(0L, 1L);
    }
}
