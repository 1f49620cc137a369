package org.tightframe.connectors.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.tightframe.avro.Result;
import org.tightframe.avro.Source;
import org.tightframe.connectors.record.Answer;

/** Sweeps for tests, written with single quotes. */
final class Runs {
    private Runs() {}

    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    /** By way of Avro, as the command sends it. */
    static SweepRun of(String text) {
        byte[] avro = SweepValues.encode(SweepValues.checked(json(text)));
        return new SweepRun(
                new SweepPlan(SweepValues.checked(avro)), "run", Instant.EPOCH, new Source("sweeps", 0, 7L));
    }

    static List<Result> results(String text) {
        SweepRun run = of(text);
        return LongStream.range(0, run.plan().grid().points())
                .mapToObj(run::evaluate)
                .peek(answer -> assertThat(answer).isInstanceOf(Answer.Evaluated.class))
                .map(answer -> (Result) answer.record())
                .toList();
    }
}
