package org.tightframe.jobs.settings;

import java.time.Duration;
import org.tightframe.connectors.kafka.KafkaSettings;
import picocli.CommandLine.Option;

/** The flags that a job takes wherever it runs. */
public final class JobOptions {
    @Option(
            names = "--checkpoint-ms",
            paramLabel = "MS",
            converter = Ranges.CheckpointMillis.class,
            description = "How often results are committed. Default: 500.")
    int checkpointMillis = JobSettings.DEFAULT_CHECKPOINT_MILLIS;

    public JobSettings settings(KafkaSettings kafka) {
        return new JobSettings(kafka, Duration.ofMillis(checkpointMillis));
    }
}
