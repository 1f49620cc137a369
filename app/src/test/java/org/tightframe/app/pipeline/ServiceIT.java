package org.tightframe.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.Main;
import org.tightframe.app.fixture.Checkpoints;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Service;

/** `run` and `up` as real processes. */
class ServiceIT {
    @TempDir
    Path folder;

    @Test
    void runPrintsOnlyResultsAndLeavesNothingBehind() throws IOException {
        Path scratch = Files.createDirectory(folder.resolve("tmp"));
        try (Child run = new Child(
                folder.resolve("run.out"),
                Map.of(),
                Child.java(
                        Child.CLASS_PATH, "-Djava.io.tmpdir=" + scratch, Main.class.getName(), "run", Cli.EXAMPLES))) {
            assertThat(run.awaitExit()).as(run::output).isZero();
            assertThat(run.output()
                            .lines()
                            .filter(line -> !line.startsWith("WARNING: ") && !line.startsWith("Picked up")))
                    .containsExactlyElementsOf(
                            Cli.run("evaluate", Cli.EXAMPLES).out().lines().toList());
        }
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void upResumesAfterAKillAndAfterAStop() throws IOException {
        try (Service service = new Service(folder).start();
                Load load = new Load(service.kafka()).flow()) {
            load.awaitProgress();
            requireLoopbackOnly(service.process().pid());
            assertThat(Cli.run("up", "--data-dir", service.data(), "--kafka-port", 0)
                            .expect(3)
                            .err())
                    .contains(service.data() + " is in use");

            service.process().kill();
            service.start();
            load.awaitProgress();
            service.process().stop();
            Path last = new Checkpoints(service).newest();
            service.start("--parallelism", 1);
            load.awaitProgress();

            load.verify();
            assertThat(Files.readString(service.data().resolve("tightframe.log")))
                    .contains("evaluate job resumes from " + last + "\n");
        }
    }

    @Test
    void upRefusesAPortInUse() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Cli up = Cli.run("up", "--data-dir", folder, "--kafka-port", taken.getLocalPort(), "--services", "evaluate")
                    .expect(3);

            assertThat(up.err()).contains("Port " + taken.getLocalPort(), "--kafka-port");
        }
    }

    /** Linux lists a process's sockets, and the address on which each listens, under /proc. */
    private static void requireLoopbackOnly(long pid) throws IOException {
        Path process = Path.of("/proc", Long.toString(pid));
        if (!Files.isDirectory(process)) {
            return;
        }
        Set<String> sockets = new HashSet<>();
        for (File descriptor : process.resolve("fd").toFile().listFiles()) {
            try {
                sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (IOException e) {
                // It was closed in the meantime.
            }
        }
        List<String> listening = new ArrayList<>();
        for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = line.strip().split("\\s+");
                if (columns[3].equals("0A") && sockets.contains("socket:[" + columns[9] + "]")) {
                    listening.add(columns[1]);
                }
            }
        }
        assertThat(listening)
                .hasSizeGreaterThanOrEqualTo(2)
                .allMatch(address -> address.matches("(0{16}FFFF0000)?0100007F:.*"));
    }
}
