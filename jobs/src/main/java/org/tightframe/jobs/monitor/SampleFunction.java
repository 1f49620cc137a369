package org.tightframe.jobs.monitor;

import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.metrics.Counter;
import org.apache.flink.util.Collector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tightframe.avro.Result;
import org.tightframe.core.monitor.Sample;
import org.tightframe.jobs.delivery.Incoming;
import org.tightframe.schemas.Codec;

/** Cuts each result down to its experiment and its sample, before the shuffle. Whatever is no result is counted and passed over. */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else
final class SampleFunction extends RichFlatMapFunction<Incoming, Tuple2<String, Sample>> {
    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(SampleFunction.class);

    private transient Counter unreadable;

    @Override
    public void open(OpenContext context) {
        unreadable = getRuntimeContext().getMetricGroup().counter("unreadable");
    }

    @Override
    public void flatMap(Incoming record, Collector<Tuple2<String, Sample>> out) {
        Result result;
        Sample sample;
        try {
            result = Codec.RESULT.decode(Objects.requireNonNullElse(record.value(), new byte[0]));
            if (result.getSweep() != null) {
                return;
            }
            sample = Samples.of(result, record);
        } catch (RuntimeException e) {
            unreadable.inc();
            // The first, second, fourth and so on: a flood of them must not fill the log.
            if (Long.bitCount(unreadable.getCount()) == 1) {
                LOG.warn(
                        "Offset {} of partition {} of the results topic is no result, and is passed over ({} so far): {}",
                        record.offset(),
                        record.partition(),
                        unreadable.getCount(),
                        e.toString());
            }
            return;
        }
        out.collect(Tuple2.of(result.getExperiment(), sample));
    }
}
