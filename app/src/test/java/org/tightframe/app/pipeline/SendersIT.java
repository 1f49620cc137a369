package org.tightframe.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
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

/** The commands that send, against a broker with no job behind it. */
class SendersIT {
    @Test
    void aClientFileWrittenForAnotherProgramServes(@TempDir Path folder) throws Exception {
        Logs.off();
        try (Broker broker = new Broker(folder.resolve("kafka"), Ports.free(), Map.of())) {
            Path file = folder.resolve("client.properties");
            Object[] submit = {"submit", "--bootstrap", broker.address(), "--kafka-config", file, Cli.EXAMPLES};

            Files.writeString(file, "request.timeout.ms=30000\ntransactional.id=theirs\nkey.serializer=their.Own");
            Cli.run(submit).expect(0);
            Files.writeString(file, "linger.ms=abc");
            assertThat(Cli.run(submit).expect(2).err()).contains(file.toString(), "linger.ms");
            Files.writeString(file, "security.protocol=SSL\nssl.truststore.location=no-such.jks");
            assertThat(Cli.run(submit).expect(3).err()).contains("Cannot read no-such.jks", "--kafka-config");
        }
    }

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
