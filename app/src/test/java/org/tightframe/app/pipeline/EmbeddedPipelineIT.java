package org.tightframe.app.pipeline;

import java.nio.file.Path;
import java.util.Map;
import org.tightframe.app.embedded.Broker;
import org.tightframe.app.embedded.Ports;

class EmbeddedPipelineIT extends PipelineContract {
    private Broker broker;

    @Override
    String startKafka(Path folder) {
        broker = new Broker(folder, Ports.free(), Map.of());
        return broker.address();
    }

    @Override
    void stopKafka() {
        broker.close();
    }
}
