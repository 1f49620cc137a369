package org.tightframe.app.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.LongSupplier;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.fixture.Topics;
import org.tightframe.app.fixture.Wait;
import org.tightframe.avro.NotablePoint;
import org.tightframe.avro.Result;
import org.tightframe.avro.SweepSummary;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.connectors.sweep.SweepValues;
import org.tightframe.schemas.Codec;

/** BB84 under depolarizing noise of any number of steps, for which every point and the summary are known. */
final class Fading {
    private Fading() {}

    static String sweep(String id, long points) {
        return """
                {"id": "%s", "parameters": {"p": {"from": 0, "to": 1, "steps": %d}}, "best": 2,
                 "candidate": {"states": "bb84", "povm": "prettyGood", "channel": {"family": "depolarizing", "strength": "$p"}}}""".formatted(id, points);
    }

    /** Submits one to a running service, and returns its run. */
    static String detach(KafkaSettings kafka, String id, long points) {
        return Cli.withInput(
                        sweep(id, points),
                        "sweep",
                        "-",
                        "--detach",
                        "--bootstrap",
                        kafka.bootstrap(),
                        "--topic-prefix",
                        kafka.prefix())
                .expect(0)
                .out()
                .strip();
    }

    static List<SweepSummary> summaries(KafkaSettings kafka, String run) {
        return Topics.values(kafka, Topic.SUMMARIES).stream()
                .filter(SweepValues.SUMMARY::recognizes)
                .map(SweepValues.SUMMARY::decode)
                .filter(summary -> summary.getRun().equals(run))
                .toList();
    }

    /** Waits until a summary counts more than this many points, and returns how many the latest does. */
    static long awaitProgress(KafkaSettings kafka, String run, long beyond) {
        LongSupplier evaluated = () -> summaries(kafka, run).stream()
                .mapToLong(SweepSummary::getEvaluated)
                .max()
                .orElse(0);
        Wait.until("run " + run + " passes " + beyond, () -> evaluated.getAsLong() > beyond);
        return evaluated.getAsLong();
    }

    /** Waits for the run's end, checks that it wrote each point that it counts once and rightly, and returns its summary. */
    static SweepSummary verify(KafkaSettings kafka, String run) {
        Wait.until(
                "run " + run + " ends",
                () -> summaries(kafka, run).stream()
                        .anyMatch(summary -> !summary.getState().equals("running")));
        List<SweepSummary> summaries = summaries(kafka, run);
        SweepSummary last = summaries.get(summaries.size() - 1);
        assertThat(summaries).extracting(SweepSummary::getRevision).isSorted().doesNotHaveDuplicates();
        assertThat(summaries.subList(0, summaries.size() - 1))
                .allMatch(summary -> summary.getState().equals("running"));
        List<Long> points = new ArrayList<>();
        Wait.until("its points are committed", () -> {
            points.clear();
            Topics.each(kafka, Topic.RESULTS, record -> {
                if (record.key() != null && new String(record.key(), StandardCharsets.UTF_8).startsWith(run)) {
                    points.add(checked(Codec.RESULT.decode(record.value()), last.getPoints()));
                }
            });
            return points.size() >= last.getEvaluated();
        });
        assertThat(points.size()).isEqualTo(last.getEvaluated());
        assertThat(new HashSet<>(points).size()).as("distinct points").isEqualTo(points.size());
        if (last.getState().equals("finished")) {
            assertThat(last.getEvaluated()).isEqualTo(last.getPoints());
            assertThat(last.getBest()).extracting(NotablePoint::getPoint).containsExactly(0L, 1L);
            assertThat(last.getSpreads().get(0).getMean()).isCloseTo(0.375, within(1e-12));
        }
        return last;
    }

    private static long checked(Result result, long points) {
        double p = result.getSweep().getPoint() / (points - 1.0);
        assertThat(result.getParameters().get("p")).isCloseTo(p, within(1e-15));
        assertThat(result.getOptima().getMinError().getLower()).isCloseTo(0.5 - p / 4, within(1e-9));
        return result.getSweep().getPoint();
    }
}
