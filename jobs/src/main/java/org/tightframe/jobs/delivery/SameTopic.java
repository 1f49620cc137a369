package org.tightframe.jobs.delivery;

import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.tightframe.connectors.kafka.KafkaCluster;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.connectors.kafka.Topic;

/**
 * Refuses a checkpoint that was taken on another Kafka, under another prefix, or before its topic was deleted and made
 * again. Its offsets would pass over records that nobody has read.
 */
final class SameTopic extends AbstractStreamOperator<Incoming> implements OneInputStreamOperator<Incoming, Incoming> {
    private static final long serialVersionUID = 1;

    private final KafkaSettings kafka;
    private final Topic topic;

    SameTopic(KafkaSettings kafka, Topic topic) {
        this.kafka = kafka;
        this.topic = topic;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        ListState<String> saved =
                context.getOperatorStateStore().getListState(new ListStateDescriptor<>("topic", Types.STRING));
        try (KafkaCluster cluster = new KafkaCluster(kafka)) {
            String identity = cluster.identity(kafka.name(topic));
            for (String earlier : saved.get()) {
                if (!earlier.equals(identity)) {
                    throw UnusableCheckpointException.foreign(kafka.name(topic));
                }
            }
            saved.update(List.of(identity));
        }
    }

    @Override
    public void processElement(StreamRecord<Incoming> element) {
        output.collect(element);
    }
}
