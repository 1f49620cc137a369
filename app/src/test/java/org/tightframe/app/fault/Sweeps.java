package org.tightframe.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.tightframe.app.fixture.Topics;
import org.tightframe.app.fixture.Wait;
import org.tightframe.app.threads.Daemons;
import org.tightframe.avro.Result;
import org.tightframe.avro.SweepSummary;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Publisher;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.connectors.sweep.SweepValues;
import org.tightframe.schemas.Codec;

/** One long sweep whose every point has a known answer: BB84 through a depolarizing channel, pd = 1/2 − p/4. */
record Sweeps(KafkaSettings kafka, String id, int points) {
    /** minimax has no short cut for qubits, so it makes the sweep last. */
    private static final String SWEEP = """
            {"id": "%s", "parameters": {"p": {"from": 0, "to": 1, "steps": %d}},
             "candidate": {"states": {"family": "bb84"}, "povm": {"family": "prettyGood"},
               "channel": {"family": "depolarizing", "strength": "$p"}, "solve": ["minError", "minimax"]}}
            """;

    Sweeps submit() {
        try (Publisher publisher = new Publisher(kafka, Topic.SWEEPS)) {
            Daemons.join(publisher.send(SWEEP.formatted(id, points).getBytes(StandardCharsets.UTF_8), null));
        }
        return this;
    }

    private List<SweepSummary> summaries() {
        return Topics.values(kafka, Topic.SUMMARIES).stream()
                .filter(SweepValues.SUMMARY::recognizes)
                .map(SweepValues.SUMMARY::decode)
                .filter(summary -> summary.getId().equals(id))
                .toList();
    }

    /** How many points the latest summary counts. */
    long evaluated() {
        return summaries().stream().mapToLong(SweepSummary::getEvaluated).max().orElse(0);
    }

    void awaitUnderWay() {
        Wait.until("the sweep " + id + " is under way", () -> evaluated() > 0);
    }

    /** Waits for its end, and requires each point once in the topic and once in the store. */
    void verify(String storeUrl) {
        int[] seen = new int[points];
        Wait.until("the sweep " + id + " ends", () -> evaluated() >= points);
        Wait.until("its last points are committed", () -> {
            Arrays.fill(seen, 0);
            Topics.each(kafka, Topic.RESULTS, record -> {
                Result result = Codec.RESULT.decode(record.value());
                if (result.getSweep() != null && result.getSweep().getId().equals(id)) {
                    int k = (int) result.getSweep().getPoint();
                    assertThat(Math.abs(result.getPd() - (0.5 - 0.25 * k / (points - 1))))
                            .isLessThan(1e-12);
                    seen[k]++;
                }
            });
            return Arrays.stream(seen).allMatch(count -> count > 0);
        });
        assertThat(Arrays.stream(seen).max().orElseThrow())
                .as("the most copies of one point")
                .isOne();
        assertThat(evaluated()).isEqualTo(points);
        String query =
                "select count(*) || ' ' || count(distinct sweep_point) from results where sweep_id = '" + id + "'";
        Wait.until(
                "the store has every point",
                () -> Rows.column(storeUrl, query).get(0).endsWith(" " + points));
        assertThat(Rows.column(storeUrl, query)).containsExactly(points + " " + points);
    }
}
