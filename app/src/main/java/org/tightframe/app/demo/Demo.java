package org.tightframe.app.demo;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tightframe.app.threads.Daemons;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Publisher;
import org.tightframe.connectors.kafka.ServiceException;
import org.tightframe.connectors.kafka.Topic;

/**
 * Sends a result of the {@link SimulatedLink} every second. The first time on a data folder, it begins with two hours of
 * history and a sweep.
 */
public final class Demo implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Demo.class);
    private static final Duration HISTORY = Duration.ofHours(2);
    private static final Duration HISTORY_STEP = Duration.ofSeconds(10);

    private static final String SWEEP = """
            {"id": "simulated-qpsk",
             "parameters": {"meanPhotons": {"from": 0.1, "to": 2.5, "steps": 25},
                            "noise": {"from": 0, "to": 0.5, "steps": 11}},
             "candidate": {"experiment": "simulated-qpsk", "labels": {"simulated": "true"},
                           "states": {"family": "psk", "symbols": 4, "meanPhotons": "$meanPhotons"},
                           "povm": {"family": "prettyGood"},
                           "channel": {"family": "depolarizing", "strength": "$noise"}}}
            """;

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(Daemons.named("demo"));
    private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final SimulatedLink link = new SimulatedLink(start, 1);
    private final Publisher candidates;

    /**
     * Returns once Kafka has the history.
     *
     * @param folder keeps a mark that history and sweep have been sent
     * @throws ServiceException if Kafka or the folder fails
     */
    public Demo(KafkaSettings kafka, Path folder, Consumer<String> say) {
        candidates = new Publisher(kafka, Topic.CANDIDATES);
        try {
            once(folder.resolve("demo-history-sent"), this::sendHistory);
            once(folder.resolve("demo-sweep-sent"), () -> sendSweep(kafka));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        say.accept("The demo streams a simulated BB84 link as the experiment " + SimulatedLink.EXPERIMENT
                + ". It drifts within a minute, and then recovers.");
        var unused = clock.scheduleWithFixedDelay(this::sendNow, 0, 1, TimeUnit.SECONDS);
    }

    private static void once(Path mark, Runnable sending) {
        if (Files.exists(mark)) {
            return;
        }
        sending.run();
        try {
            Files.writeString(mark, "");
        } catch (IOException e) {
            throw new ServiceException("Cannot write " + mark + " (" + e + "). Check the data folder and its disk.", e);
        }
    }

    private void sendHistory() {
        Stream.iterate(start.minus(HISTORY), start::isAfter, time -> time.plus(HISTORY_STEP))
                .map(time -> candidates.send(link.at(time), null))
                .toList()
                .forEach(Daemons::join);
    }

    private static void sendSweep(KafkaSettings kafka) {
        try (Publisher sweeps = new Publisher(kafka, Topic.SWEEPS)) {
            Daemons.join(sweeps.send(SWEEP.getBytes(StandardCharsets.UTF_8), null));
        }
    }

    private void sendNow() {
        try {
            Daemons.join(candidates.send(link.at(Instant.now()), null));
        } catch (RuntimeException e) {
            LOG.warn("The demo could not send a result, and goes on with the next: {}", e.getMessage());
        }
    }

    @Override
    public void close() {
        clock.shutdownNow();
        candidates.close();
    }
}
