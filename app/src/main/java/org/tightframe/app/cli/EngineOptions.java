package org.tightframe.app.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tightframe.app.embedded.Stack;
import org.tightframe.app.embedded.Throwaway;
import org.tightframe.app.print.Terminal;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.jobs.Job;
import org.tightframe.jobs.settings.JobSettings;
import org.tightframe.jobs.settings.Ranges;
import picocli.CommandLine.Option;

/** How the embedded Flink runs. */
public final class EngineOptions {
    @Option(
            names = "--parallelism",
            paramLabel = "N",
            converter = Ranges.Count.class,
            description = "Flink slots for each job. Default: one for each core, up to 8.")
    int parallelism = Math.min(Runtime.getRuntime().availableProcessors(), KafkaSettings.DEFAULT_PARTITIONS);

    @Option(
            names = "--checkpoint-ms",
            paramLabel = "MS",
            converter = Ranges.CheckpointMillis.class,
            description = "How often results are committed. Default: 500.")
    int checkpointMillis = JobSettings.DEFAULT_CHECKPOINT_MILLIS;

    @Option(
            names = "--log-file",
            paramLabel = "FILE",
            description =
                    "Where Kafka's and Flink's logs go. Default: tightframe.log in the data folder; a temporary one is kept only after a failure.")
    @Nullable
    Path logFile;

    JobSettings settings(KafkaSettings kafka) {
        return new JobSettings(kafka, Duration.ofMillis(checkpointMillis));
    }

    /** Runs work on one job, with services that last only as long as it does. */
    public void throwaway(Job job, Terminal terminal, Consumer<Stack> work) {
        int partitions = Math.max(parallelism, 2);
        KafkaSettings kafka = KafkaSettings.checked(null, KafkaSettings.DEFAULT_PREFIX, null, partitions, 1, null);
        Throwaway.run(job, settings(kafka), parallelism, logFile, terminal::say, work);
    }
}
