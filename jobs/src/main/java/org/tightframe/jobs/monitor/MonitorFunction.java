package org.tightframe.jobs.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.tightframe.connectors.kafka.KafkaSettings;
import org.tightframe.core.monitor.ExperimentMonitor;
import org.tightframe.core.monitor.MonitorSettings;
import org.tightframe.core.monitor.Sample;
import org.tightframe.jobs.delivery.Outgoing;

/**
 * Keeps an {@link ExperimentMonitor} for each experiment. A result is only appended to a list, and a timer hands the list
 * over, so the monitor is read and written once a tick however fast results come.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else
final class MonitorFunction extends KeyedProcessFunction<String, Tuple2<String, Sample>, Outgoing> {
    private static final long serialVersionUID = 1;

    private final KafkaSettings kafka;
    private final MonitorSettings settings;
    private transient long started;
    private transient ListState<Sample> inbox;
    private transient ValueState<ExperimentMonitor> state;
    private transient Counter late;

    MonitorFunction(KafkaSettings kafka, MonitorSettings settings) {
        this.kafka = kafka;
        this.settings = settings;
    }

    @Override
    public void open(OpenContext context) {
        started = System.currentTimeMillis();
        inbox = getRuntimeContext().getListState(new ListStateDescriptor<>("inbox", Sample.class));
        state = getRuntimeContext().getState(new ValueStateDescriptor<>("monitor", ExperimentMonitor.class));
        late = getRuntimeContext().getMetricGroup().counter("late");
    }

    @Override
    public void processElement(Tuple2<String, Sample> named, Context context, Collector<Outgoing> out)
            throws Exception {
        inbox.add(named.f1);
        long now = context.timerService().currentProcessingTime();
        context.timerService().registerProcessingTimeTimer(ExperimentMonitor.nextTick(now));
    }

    @Override
    public void onTimer(long timestamp, OnTimerContext context, Collector<Outgoing> out) throws Exception {
        List<Sample> arrivals = new ArrayList<>();
        inbox.get().forEach(arrivals::add);
        inbox.clear();
        ExperimentMonitor monitor = Objects.requireNonNullElseGet(state.value(), ExperimentMonitor::new);
        context.timerService().deleteProcessingTimeTimer(monitor.due);
        long now = context.timerService().currentProcessingTime();
        late.inc(monitor.advance(
                now, started, arrivals, settings, new MonitorRecords(context.getCurrentKey(), kafka, out::collect)));
        if (monitor.canBeForgotten()) {
            state.clear();
        } else {
            state.update(monitor);
            context.timerService().registerProcessingTimeTimer(monitor.due);
        }
    }
}
