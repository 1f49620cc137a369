package org.tightframe.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.jobs.settings.JobSettings;

/** What a checkpoint depends on. An id that is dropped from these lists is state that users can no longer restore. */
class JobTest {
    static Stream<Arguments> keepsItsOperatorIds() {
        return Stream.of(
                Arguments.of(
                        Job.EVALUATE,
                        List.of(
                                "evaluate-candidates",
                                "evaluate-ledger",
                                "evaluate-sink",
                                "Sink Committer: evaluate-sink")),
                Arguments.of(
                        Job.SWEEP,
                        List.of(
                                "sweep-sweeps",
                                "sweep-points",
                                "sweep-points-ledger",
                                "sweep-points-sink",
                                "sweep-summaries",
                                "sweep-summaries-ledger",
                                "sweep-summaries-sink")),
                Arguments.of(Job.MONITOR, List.of("monitor-results", "monitor", "monitor-ledger", "monitor-sink")));
    }

    @ParameterizedTest
    @MethodSource
    void keepsItsOperatorIds(Job job, List<String> released) {
        StreamExecutionEnvironment env = new StreamExecutionEnvironment();
        job.build(env, JobSettings.of(KafkaSettings.of("127.0.0.1:1")));

        StreamGraph graph = env.getStreamGraph();

        assertThat(graph.getStreamNodes())
                .extracting(StreamNode::getTransformationUID)
                .doesNotContainNull()
                .containsAll(released);
        assertThat(graph.getExecutionConfig().getSerializerConfig().hasGenericTypesDisabled())
                .as("Kryo is off")
                .isTrue();
        assertThat(graph.getExecutionConfig().getMaxParallelism()).isEqualTo(512);
    }
}
