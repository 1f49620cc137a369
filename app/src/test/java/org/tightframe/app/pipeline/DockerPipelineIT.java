package org.tightframe.app.pipeline;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIf;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.tightframe.app.log.Logs;

@EnabledIf(value = "dockerRuns", disabledReason = "no Docker engine is running")
class DockerPipelineIT extends PipelineContract {
    private KafkaContainer container;

    static boolean dockerRuns() {
        Logs.off();
        return DockerClientFactory.instance().isDockerAvailable();
    }

    @Override
    String startKafka(Path folder) {
        container = new KafkaContainer("apache/kafka:4.2.2");
        container.start();
        return container.getBootstrapServers();
    }

    @Override
    void stopKafka() {
        container.stop();
    }
}
