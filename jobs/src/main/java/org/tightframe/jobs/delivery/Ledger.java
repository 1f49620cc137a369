package org.tightframe.jobs.delivery;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.tightframe.connectors.kafka.KafkaCluster;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.TopicReader;

/**
 * What a job has committed: for each series of its records, the number of the last. It is a compacted topic, written in
 * the same transactions as the records, so it is true whatever became of Flink's checkpoints. The key is the series and
 * the value the number, both as text.
 *
 * <p>Only the {@link LedgerGate} writes to it, and only at a checkpoint. A task that is starting waits for the ledger's open
 * transactions, and no checkpoint begins until every task has started, so an earlier write would hold the job for good.
 */
public final class Ledger {
    private Ledger() {}

    /** Waits until every transaction that has touched the ledger is settled, and reads it. */
    public static Map<String, Long> read(KafkaSettings kafka, String name) {
        String topic = kafka.ledger(name);
        Map<String, Long> last = new HashMap<>();
        try (KafkaCluster cluster = new KafkaCluster(kafka)) {
            Map<TopicPartition, Long> ends = new HashMap<>();
            cluster.ends(topic).forEach((partition, end) -> ends.put(new TopicPartition(topic, partition), end));
            if (ends.values().stream().allMatch(end -> end == 0)) {
                return last;
            }
            try (TopicReader reader = new TopicReader(kafka, List.of(topic))) {
                reader.readUpTo(
                        ends,
                        entry -> last.compute(
                                new String(entry.key(), StandardCharsets.UTF_8),
                                (series, earlier) -> entry.value() == null
                                        ? null
                                        : Long.valueOf(new String(entry.value(), StandardCharsets.UTF_8))));
            }
        }
        return last;
    }

    static Outgoing entry(KafkaSettings kafka, String name, String series, long number) {
        return Outgoing.of(
                kafka.ledger(name),
                series.getBytes(StandardCharsets.UTF_8),
                Long.toString(number).getBytes(StandardCharsets.UTF_8));
    }
}
