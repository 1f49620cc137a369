package org.tightframe.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.tightframe.app.flow.Answers;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Publisher;
import org.tightframe.connectors.kafka.Ticket;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.connectors.kafka.TopicReader;
import org.tightframe.core.text.Numbers;

/**
 * Ten minutes in which candidates come faster than `up` can evaluate them, then the drain. The backlog should stay in
 * Kafka, not in the job's memory, and every candidate should be answered once.
 */
final class Overload {
    private static final int MINUTES = 10;
    private static final double EXCESS = 1.3;
    private static final int HEAD_START = 5000;

    private final KafkaSettings kafka;
    private final Launch up;
    private final List<byte[]> candidates =
            Workload.standard(4).stream().map(c -> c.avro("minError")).toList();
    private final UUID batch = UUID.randomUUID();
    private final BitSet answered = new BitSet();
    private long answers;
    private int sent;

    private Overload(Launch up) throws IOException {
        this.up = up;
        kafka = up.awaitReady();
    }

    static void measure(Workspace workspace) throws Exception {
        Markdown.table(
                "Overload, at 1.3 times the rate of the answers",
                "minute",
                "sent",
                "answered",
                "waiting in Kafka",
                "resident memory");
        try (Launch up = workspace.launch(
                "up", "--data-dir", workspace.file("data"), "--kafka-port", 0, "--http-port", 0, "--parallelism", 1)) {
            new Overload(up).run();
        }
    }

    private void run() {
        try (Publisher publisher = new Publisher(kafka, Topic.CANDIDATES);
                TopicReader reader = new TopicReader(kafka, Answers.topics(kafka))) {
            long start = System.nanoTime();
            for (int minute = 0; minute < MINUTES || answers < sent; ) {
                while (minute < MINUTES && sent < HEAD_START + EXCESS * answers) {
                    var unused = publisher.send(candidates.get(sent % candidates.size()), new Ticket(batch, sent++));
                }
                reader.poll().forEach(record -> {
                    answered.set(
                            (int) requireNonNull(Ticket.in(record.headers())).number());
                    answers++;
                });
                if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(minute + 1L) && ++minute % 2 == 0) {
                    report(Integer.toString(minute));
                }
            }
            report(Numbers.brief((System.nanoTime() - start) / 6e10) + ", drained");
        }
        if (answers != sent || answered.cardinality() != sent) {
            throw new IllegalStateException(answers + " answers, " + answered.cardinality() + " distinct, for " + sent);
        }
    }

    private void report(String minute) {
        Markdown.row(minute, count(sent), count(answers), count(sent - answers), Markdown.memory(up.residentBytes()));
    }

    private static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
