package org.tightframe.jobs.sweep;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.jobs.delivery.Delivery;
import org.tightframe.jobs.delivery.ExpiryWatch;
import org.tightframe.jobs.delivery.Incoming;
import org.tightframe.jobs.delivery.Intake;
import org.tightframe.jobs.delivery.Outgoing;
import org.tightframe.jobs.settings.JobSettings;

/**
 * Runs the sweeps topic. Every slot hears of every sweep and works on its own share of the lanes, chained to its own
 * sink, so no point crosses the network inside Flink. Only tallies travel, to one operator that writes the summaries.
 *
 * <pre>
 * sweeps ─┬─ broadcast → PointsOperator (every slot) → results, rejected
 *         │                    │ tallies
 *         └────────────→ SummariesOperator (one)     → summaries, rejected
 * </pre>
 */
public final class SweepJob {
    /** The ledgers. Neither name may begin with the other: a sink finds its old transactions by that prefix. */
    public static final String POINTS = "sweep-points";

    public static final String SUMMARIES = "sweep-summaries";

    private SweepJob() {}

    public static void build(StreamExecutionEnvironment env, JobSettings settings) {
        KafkaSettings kafka = settings.kafka();
        DataStream<Incoming> orders = Intake.read(env, kafka, "sweep", Topic.SWEEPS);

        TypeInformation<Outgoing> outgoing = TypeInformation.of(Outgoing.class);
        SingleOutputStreamOperator<Outgoing> points = orders.broadcast()
                .transform(POINTS, outgoing, new PointsOperator(kafka))
                .uid(POINTS);
        Delivery.write(points, kafka, POINTS);
        DataStream<Outgoing> summaries = orders.global()
                .connect(points.getSideOutput(PointsOperator.REPORTS).global())
                .transform(SUMMARIES, outgoing, new SummariesOperator(kafka))
                .uid(SUMMARIES)
                .forceNonParallel();
        Delivery.write(ExpiryWatch.after(summaries, kafka, Topic.SWEEPS, SUMMARIES), kafka, SUMMARIES);
    }
}
