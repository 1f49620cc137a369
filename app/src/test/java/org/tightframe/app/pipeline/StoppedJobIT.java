package org.tightframe.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.embedded.Broker;
import org.tightframe.app.embedded.Ports;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.log.Logs;
import org.tightframe.connectors.kafka.KafkaCluster;
import org.tightframe.connectors.kafka.KafkaSettings;

/** A broker with no job behind it. A sender who gives up must learn what the service already has. */
class StoppedJobIT {
    @Test
    void givingUpSaysWhatNeedNotBeSentAgain(@TempDir Path folder) throws Exception {
        Logs.off();
        try (Broker broker = new Broker(folder, Ports.free(), Map.of())) {
            String address = broker.address();
            KafkaCluster.prepare(KafkaSettings.of(address));

            assertThat(Cli.run("submit", "--wait", "--timeout", 1, "--bootstrap", address, Cli.EXAMPLES)
                            .expect(3)
                            .err())
                    .containsPattern("not running.* It had acknowledged \\d+ candidates");
            assertThat(Cli.run(
                                    "sweep",
                                    "--timeout",
                                    1,
                                    "--bootstrap",
                                    address,
                                    Cli.ROOT.resolve("examples/sweeps/bb84-noise.json"))
                            .expect(3)
                            .err())
                    .contains("do not send it again", "tightframe export --sweep ");
        }
    }
}
