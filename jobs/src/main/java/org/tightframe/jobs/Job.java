package org.tightframe.jobs;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.tightframe.connectors.kafka.KafkaCluster;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.jobs.evaluate.EvaluateJob;
import org.tightframe.jobs.monitor.MonitorJob;
import org.tightframe.jobs.settings.JobSettings;
import org.tightframe.jobs.sweep.SweepJob;

/** Tightframe's Flink jobs. Each has its own checkpoints, so one can be stopped or scaled without the others. */
public enum Job {
    EVALUATE(EvaluateJob::build, EvaluateJob.NAME),
    SWEEP(SweepJob::build, SweepJob.POINTS, SweepJob.SUMMARIES),
    MONITOR(MonitorJob::build, MonitorJob.NAME);

    // A method reference holds no state.
    @SuppressWarnings("ImmutableEnumChecker")
    private final BiConsumer<StreamExecutionEnvironment, JobSettings> topology;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> ledgers;

    Job(BiConsumer<StreamExecutionEnvironment, JobSettings> topology, String... ledgers) {
        this.topology = topology;
        this.ledgers = List.of(ledgers);
    }

    /** The name in flags, folders and messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Checks that Kafka answers, and creates the topics that these jobs need. */
    public static void prepare(KafkaSettings kafka, Collection<Job> jobs) {
        KafkaCluster.prepare(
                kafka, jobs.stream().flatMap(job -> job.ledgers.stream()).toArray(String[]::new));
    }

    /** Aborts what these jobs left open when they were killed, which would hold up every reader until it timed out. */
    public static void abandon(KafkaSettings kafka, Collection<Job> jobs) {
        List<String> prefixes = jobs.stream()
                .flatMap(job -> job.ledgers.stream())
                .map(ledger -> kafka.prefix() + "." + ledger + "-")
                .toList();
        try (KafkaCluster cluster = new KafkaCluster(kafka)) {
            // A broker that has just started lists no transactions until it has loaded them. An abort waits for that.
            cluster.abort(List.of(kafka.prefix() + ".start"));
            List<String> open = cluster.openTransactions().stream()
                    .filter(id -> prefixes.stream().anyMatch(id::startsWith))
                    .toList();
            if (!open.isEmpty()) {
                cluster.abort(open);
            }
        }
    }

    /** Adds the job to an environment, and sets what its guarantees depend on. */
    public void build(StreamExecutionEnvironment env, JobSettings settings) {
        env.configure(settings.required());
        topology.accept(env, settings);
    }
}
