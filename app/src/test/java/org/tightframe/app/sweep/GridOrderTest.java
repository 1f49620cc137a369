package org.tightframe.app.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridOrderTest {
    private static List<Long> ordered(List<Long> arriving, int mostBytes, boolean drained) {
        List<Long> out = new ArrayList<>();
        try (GridOrder order =
                new GridOrder(mostBytes, value -> out.add(ByteBuffer.wrap(value).getLong()))) {
            arriving.forEach(point -> order.add(
                    point,
                    ByteBuffer.allocate(8 + point.intValue() % 5).putLong(point).array()));
            if (drained) {
                order.drain();
            }
        }
        return out;
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 1 << 20})
    void pointsComeOutInOrderAsSoonAsTheyCan(int mostBytes) {
        List<Long> grid = LongStream.range(0, 10_000).boxed().toList();
        List<Long> arriving = new ArrayList<>(grid);
        Collections.shuffle(arriving.subList(0, 5120), new Random(1));
        Collections.shuffle(arriving.subList(5120, 10_000), new Random(2));
        assertThat(ordered(arriving, mostBytes, false)).isEqualTo(grid);
    }

    @Test
    void afterACancellationThePointsBehindGapsFollow() {
        List<Long> some = LongStream.range(0, 10_000)
                .filter(k -> k < 1500 || k % 3 == 0)
                .boxed()
                .toList();
        List<Long> arriving = new ArrayList<>(some);
        Collections.shuffle(arriving, new Random(1));
        assertThat(ordered(arriving, 1000, true)).isEqualTo(some);
    }
}
