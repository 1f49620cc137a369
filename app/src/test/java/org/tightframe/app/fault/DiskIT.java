package org.tightframe.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tightframe.app.fixture.Checkpoints;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Service;
import org.tightframe.app.fixture.Wait;

/** Damage to the data folder. */
@Tag("faults")
class DiskIT {
    @TempDir
    Path folder;

    @Test
    void aDamagedCheckpointIsNamedAndPassedOver() throws IOException {
        try (Service service = new Service(folder, "--services", "evaluate,store").start();
                Load load = new Load(service.kafka()).flow()) {
            load.awaitProgress();
            service.process().kill();
            Checkpoints checkpoints = new Checkpoints(service);
            Path cut = checkpoints.newest().resolve("_metadata");
            Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 100));
            assertThat(service.start().process().output()).contains(cut.getParent() + " is damaged");

            load.awaitProgress();
            service.process().stop();
            for (Path checkpoint : checkpoints.newestFirst()) {
                Path metadata = checkpoint.resolve("_metadata");
                byte[] bytes = Files.readAllBytes(metadata);
                bytes[bytes.length / 2] ^= 4;
                Files.write(metadata, bytes);
            }
            assertThat(service.start().process().output()).contains("its checksum has changed");

            load.awaitProgress();
            Rows.verify(load, Rows.sqlite(service));
        }
    }

    @Test
    void aFullDiskIsNamedAndNothingIsLost() throws IOException {
        try (Service service = new Service(folder, "--services", "evaluate,store")) {
            Path disk = Files.createDirectories(service.data());
            Assumptions.assumeTrue(
                    system("mount", "-t", "tmpfs", "-o", "size=256m", "tightframe", disk.toString()),
                    "filling a disk needs the right to mount a small one");
            try (Load load = new Load(service.start().kafka()).flow()) {
                load.awaitProgress();
                Path ballast = disk.resolve("ballast");
                Wait.until("the service names the full disk", () -> {
                    fill(ballast);
                    return service.process().output().contains("The disk that holds " + disk + " is full");
                });
                service.process().kill();
                fill(ballast);
                Child again = service.launch();
                assertThat(again.awaitExit()).isEqualTo(3);
                assertThat(again.output()).contains("is full").doesNotContain("\tat ");

                Files.delete(ballast);
                service.start();

                load.awaitProgress();
                Rows.verify(load, Rows.sqlite(service));
            } finally {
                service.close();
                system("umount", "--lazy", disk.toString());
            }
        }
    }

    private static void fill(Path file) {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (int megabytes = 0; megabytes <= 256; megabytes++) {
                out.write(new byte[1 << 20]);
            }
            throw new AssertionError("the disk never filled");
        } catch (IOException e) {
            // The system words its message in the machine's language.
            assertThat(file.toFile().getUsableSpace()).as("room after %s", e).isLessThan(1 << 20);
        }
    }

    private boolean system(String... command) {
        try (Child child = new Child(folder.resolve("system.out"), Map.of(), List.of(command))) {
            return child.awaitExit() == 0;
        } catch (UncheckedIOException e) {
            return false;
        }
    }
}
