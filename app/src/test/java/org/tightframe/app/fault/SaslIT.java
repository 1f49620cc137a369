package org.tightframe.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.embedded.Ports;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Service;
import org.tightframe.connectors.kafka.KafkaSettings;

/** A broker that requires SASL: the embedded services, the commands, and the job jar in application mode. */
@Tag("faults")
class SaslIT {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"lab\" password=\"%s\"";
    private static final String RIGHT = "right-Kq7vXw";
    private static final String WRONG = "wrong-Zt3mPn";

    @TempDir
    Path folder;

    private Path credentials(String password) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "client", ".properties"),
                "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=" + LOGIN.formatted(password)
                        + ";\n");
    }

    @Test
    void theRightCredentialsWorkTheWrongOnesAreNamedAndNeitherIsLogged() throws Exception {
        Path right = credentials(RIGHT);
        Path wrong = credentials(WRONG);
        try (BrokerProcess broker = new BrokerProcess(
                        folder,
                        Ports.free(),
                        "listener.security.protocol.map=CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms=PLAIN",
                        "sasl.mechanism.inter.broker.protocol=PLAIN",
                        "listener.name.client.plain.sasl.jaas.config=" + LOGIN.formatted(RIGHT) + " user_lab=\"" + RIGHT
                                + "\";");
                Service service = new Service(folder, "--bootstrap", broker.address());
                FlinkCluster flink = new FlinkCluster(folder.resolve("flink"))) {
            assertThat(Cli.run("submit", Cli.EXAMPLES, "--bootstrap", broker.address(), "--kafka-config", wrong)
                            .expect(3)
                            .err())
                    .contains(broker.address(), "refused the credentials")
                    .doesNotContain(WRONG);
            Child refused = service.launch("--kafka-config", wrong);
            assertThat(refused.awaitExit()).isEqualTo(3);
            assertThat(refused.output()).contains("refused the credentials");

            flink.startApplication("evaluate", "--bootstrap", broker.address(), "--kafka-config", right);
            flink.startTaskManager();
            service.start("--kafka-config", right, "--services", "sweep,monitor,store,http");
            Load load = new Load(
                            KafkaSettings.checked(broker.address(), KafkaSettings.DEFAULT_PREFIX, right, 8, 1, null))
                    .send(500);

            Rows.verify(load, Rows.sqlite(service));
        }
        try (Stream<Path> files = Files.walk(folder)) {
            List<Path> logs = files.filter(file -> file.toString().matches(".*(\\.out|/tightframe\\.log|_metadata)"))
                    .toList();
            assertThat(logs).hasSizeGreaterThan(5);
            for (Path log : logs) {
                String text = new String(Files.readAllBytes(log), StandardCharsets.ISO_8859_1);
                assertThat(text.contains(RIGHT) || text.contains(WRONG))
                        .as("%s holds a password", log)
                        .isFalse();
            }
        }
    }
}
