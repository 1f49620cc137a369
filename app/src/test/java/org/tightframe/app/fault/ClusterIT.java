package org.tightframe.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.embedded.Ports;
import org.tightframe.app.fixture.Brake;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Postgres;
import org.tightframe.app.fixture.Service;
import org.tightframe.app.fixture.Wait;
import org.tightframe.connectors.kafka.KafkaSettings;

/**
 * The job jar on a real cluster: a broker, a JobManager, two TaskManagers, PostgreSQL and the store, each a process of its
 * own. The tests share it, and each ends by counting all that was ever sent.
 */
@Tag("faults")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Map<String, String> jobs = new LinkedHashMap<>();
    private Postgres postgres;
    private BrokerProcess broker;
    private FlinkCluster flink;
    private Child taskManager;
    private KafkaSettings kafka;
    private Load load;
    private String store;

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        postgres = own(new Postgres());
        store = postgres.url() + "?user=" + Postgres.USER + "&password=" + Postgres.PASSWORD;
        flink = own(new FlinkCluster(folder.resolve("flink")));
        flink.startSession();
        taskManager = flink.startTaskManager();
        flink.startTaskManager();
        broker = own(new BrokerProcess(folder, Ports.free()));
        kafka = KafkaSettings.of(broker.address());
        own(new Service(folder, "--bootstrap", broker.address(), "--services", "store"))
                .start(postgres.flags().toArray());
        flink.awaitTaskManagers(2);
        // The sweep goes first, so that its two slots are one on each TaskManager.
        run("sweep", List.of("-p", 2));
        run("evaluate", List.of("-p", 2));
        run("monitor", List.of("-p", 1));
        load = own(new Load(kafka));
    }

    private void run(String job, List<Object> options) {
        jobs.put(job, flink.run(options, job, "--bootstrap", broker.address()));
    }

    @AfterAll
    void stop() throws Exception {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }

    @Test
    @Order(1)
    void bothTaskManagersDoAShareOfOneSweep() {
        int points = 4000;
        new Sweeps(kafka, "shared", points).submit().verify(store);

        Map<String, Long> shares = new HashMap<>();
        Wait.until("the metrics count every point", () -> {
            shares.clear();
            String job = "/jobs/" + jobs.get("sweep");
            for (JsonNode vertex : flink.get(job).path("vertices")) {
                String path = job + "/vertices/" + vertex.get("id").asText();
                for (JsonNode subtask : flink.get(path).path("subtasks")) {
                    JsonNode metric = flink.get(
                            path + "/subtasks/" + subtask.get("subtask") + "/metrics?get=sweep-points.evaluated");
                    shares.merge(
                            subtask.get("taskmanager-id").asText(),
                            metric.at("/0/value").asLong(),
                            Long::sum);
                }
            }
            return shares.values().stream().mapToLong(Long::longValue).sum() == points;
        });
        assertThat(shares.values()).hasSize(2).allMatch(share -> share > 0.4 * points);
    }

    @Test
    @Order(2)
    void aTaskManagerTheBrokerAndTheDatabaseFailInTurn() {
        load.flow().awaitProgress();
        Sweeps sweep = new Sweeps(kafka, "faulty", 20_000).submit();
        sweep.awaitUnderWay();

        taskManager.kill();
        taskManager = flink.startTaskManager();
        load.awaitProgress();

        broker.kill();
        broker.start();
        load.awaitProgress();

        postgres.stop();
        load.awaitProgress();
        load.awaitProgress();
        postgres.start();

        Rows.verify(load, store);
        sweep.verify(store);
    }

    @Test
    @Order(3)
    void aSavepointRestoresAtAnotherParallelism() {
        load.flow().awaitProgress();
        Brake.apply(kafka);
        Sweeps sweep = new Sweeps(kafka, "rescaled", 30_000).submit();
        sweep.awaitUnderWay();

        Map<String, String> savepoints = new HashMap<>();
        jobs.forEach((job, id) -> savepoints.put(job, flink.stopWithSavepoint(id)));
        assertThat(sweep.evaluated()).as("the sweep is stopped in its middle").isLessThan(sweep.points());
        Brake.release(kafka);
        Map.of("sweep", 3, "evaluate", 1, "monitor", 2)
                .forEach((job, slots) -> run(job, List.of("-p", slots, "-s", savepoints.get(job))));
        load.awaitProgress();

        Rows.verify(load, store);
        sweep.verify(store);
        flink.awaitCheckpoint(jobs.get("monitor"));
    }
}
