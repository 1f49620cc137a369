package org.tightframe.app.fault;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.embedded.Ports;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Wait;
import org.tightframe.connectors.kafka.KafkaSettings;

/** The script that runs the jobs under Docker Compose, here on a cluster of local processes. */
@Tag("faults")
class KeepJobsIT {
    @TempDir
    Path folder;

    @Test
    void theJobsStartAndSpreadOverANewTaskManager() throws IOException {
        Assumptions.assumeTrue(Files.exists(Path.of("/usr/bin/wget")), "the script needs wget");
        Path state = Files.createDirectory(folder.resolve("state"));
        try (FlinkCluster flink = new FlinkCluster(folder.resolve("flink"));
                BrokerProcess broker = new BrokerProcess(folder, Ports.free());
                Load load = new Load(KafkaSettings.of(broker.address()));
                Child script = new Child(
                        folder.resolve("keep-jobs.out"),
                        Map.of(
                                "PATH", flink.commandFolder() + File.pathSeparator + System.getenv("PATH"),
                                "FLINK_REST", flink.restAddress(),
                                "FLINK_STATE", state.toString(),
                                "FLINK_JOB_JAR", FlinkCluster.JOB_JAR.toString(),
                                "TIGHTFRAME_BOOTSTRAP", broker.address()),
                        List.of(Cli.ROOT.resolve("deploy/keep-jobs").toString()))) {
            flink.startSession();
            flink.startTaskManager();
            awaitAllSlotsBusy(flink, 5);
            load.flow().awaitProgress();

            flink.startTaskManager();

            script.awaitOutput(
                    "Starting evaluate on 4 slots from " + Pattern.quote(state.toString()) + "/evaluate/\\w+/chk-\\d+");
            awaitAllSlotsBusy(flink, 10);
            load.awaitProgress();
            load.verify();
        }
    }

    private static void awaitAllSlotsBusy(FlinkCluster flink, int slots) {
        Wait.until("three jobs fill " + slots + " slots", () -> {
            JsonNode overview = flink.get("/overview");
            return overview.path("jobs-running").asInt() == 3
                    && overview.path("slots-total").asInt() == slots
                    && overview.path("slots-available").asInt() == 0;
        });
    }
}
