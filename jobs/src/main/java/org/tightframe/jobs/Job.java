package org.tightframe.jobs;

import java.util.Collection;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.tightframe.connectors.kafka.KafkaCluster;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.jobs.evaluate.EvaluateJob;
import org.tightframe.jobs.settings.JobSettings;

/** Tightframe's Flink jobs. Each has its own checkpoints, so one can be stopped or scaled without the others. */
public enum Job {
    EVALUATE(EvaluateJob::build, EvaluateJob.NAME);

    // A method reference holds no state.
    @SuppressWarnings("ImmutableEnumChecker")
    private final BiConsumer<StreamExecutionEnvironment, JobSettings> topology;

    private final String ledger;

    Job(BiConsumer<StreamExecutionEnvironment, JobSettings> topology, String ledger) {
        this.topology = topology;
        this.ledger = ledger;
    }

    /** The name in flags, folders and messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Checks that Kafka answers, and creates the topics that these jobs need. */
    public static void prepare(KafkaSettings kafka, Collection<Job> jobs) {
        KafkaCluster.prepare(kafka, jobs.stream().map(job -> job.ledger).toArray(String[]::new));
    }

    /** Adds the job to an environment, and sets what its guarantees depend on. */
    public void build(StreamExecutionEnvironment env, JobSettings settings) {
        env.configure(settings.required());
        topology.accept(env, settings);
    }
}
