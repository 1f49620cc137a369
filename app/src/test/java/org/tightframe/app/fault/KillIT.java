package org.tightframe.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Service;
import org.tightframe.app.fixture.Topics;
import org.tightframe.app.fixture.Wait;
import org.tightframe.avro.WindowSummary;
import org.tightframe.connectors.kafka.KafkaCluster;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.schemas.Codec;

/** `kill -9` of the whole service, again and again, with every job at work. */
@Tag("faults")
class KillIT {
    private static final int KILLS = 5;

    @TempDir
    Path folder;

    @Test
    void nothingIsLostOrDoubled() throws Exception {
        Random moments = new Random(7);
        try (Service service = new Service(folder, "--window", "2s").start();
                Load load = new Load(service.kafka()).flow()) {
            List<Sweeps> sweeps = new ArrayList<>();
            for (int kill = 0; kill < KILLS; kill++) {
                sweeps.add(new Sweeps(service.kafka(), "sweep-" + kill, 4000).submit());
                Wait.pause(500 + moments.nextInt(2500));
                service.process().kill();
                if (kill == 2) {
                    // Once in the middle of a start, too.
                    service.launch();
                    Wait.pause(4000 + moments.nextInt(3000));
                    service.process().kill();
                }
                service.start();
            }
            load.awaitProgress();

            String store = Rows.sqlite(service);
            Rows.verify(load, store);
            sweeps.forEach(sweep -> sweep.verify(store));
            requireEachResultInOneWindow(service.kafka());
        }
    }

    @Test
    void aJobThatIsNotStartedAgainHoldsUpNoReader() {
        try (Service service = new Service(folder, "--checkpoint-ms", 60_000).start("--services", "evaluate")) {
            Load load = new Load(service.kafka()).send(100);
            try (KafkaCluster cluster = new KafkaCluster(service.kafka())) {
                Wait.until("a transaction is open", () -> {
                    load.send(10);
                    return !cluster.openTransactions().isEmpty();
                });
            }
            service.process().kill();

            service.start("--services", "none");

            try (KafkaCluster cluster = new KafkaCluster(service.kafka())) {
                assertThat(cluster.openTransactions()).isEmpty();
            }
        }
    }

    private static void requireEachResultInOneWindow(KafkaSettings kafka) {
        Codec<WindowSummary> codec = Codec.of(new WindowSummary());
        long results = Topics.results(kafka).stream()
                .filter(result -> result.getSweep() == null)
                .count();
        LongSupplier counted = () -> Topics.values(kafka, Topic.SUMMARIES).stream()
                .filter(codec::recognizes)
                .map(codec::decode)
                .collect(Collectors.toMap(
                        WindowSummary::getStart, window -> window.getCount() + window.getLate(), Math::max))
                .values()
                .stream()
                .mapToLong(Long::longValue)
                .sum();
        Wait.until("the monitor has counted every result", () -> counted.getAsLong() >= results);
        assertThat(counted.getAsLong()).isEqualTo(results);
    }
}
