package org.tightframe.jobs.monitor;

import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.jobs.delivery.Delivery;
import org.tightframe.jobs.delivery.Intake;
import org.tightframe.jobs.settings.JobSettings;

/**
 * Summarises each experiment's results and raises its alerts. It uses none of Flink's watermarks: they are shared by all
 * keys, so one lab's wrong clock would close or stall every other lab's windows.
 */
public final class MonitorJob {
    public static final String NAME = "monitor";

    private MonitorJob() {}

    public static void build(StreamExecutionEnvironment env, JobSettings settings) {
        KafkaSettings kafka = settings.kafka();
        Delivery.write(
                // Only the results of sweeps have a key.
                Intake.readUnkeyed(env, kafka, NAME, Topic.RESULTS)
                        .flatMap(new SampleFunction())
                        .name(NAME + "-decode")
                        .uid(NAME + "-decode")
                        .keyBy(named -> named.f0, Types.STRING)
                        .process(new MonitorFunction(kafka, settings.monitor()))
                        .name(NAME)
                        .uid(NAME),
                kafka,
                NAME);
    }
}
