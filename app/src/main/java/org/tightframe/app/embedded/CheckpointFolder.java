package org.tightframe.app.embedded;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * One job's checkpoints: {@code run-R/chk-N}, where R counts the job's starts and N is Flink's number. Beside a
 * checkpoint lies {@code chk-N.crc}, its checksum, since Flink would restore some damaged ones without noticing.
 */
final class CheckpointFolder {
    static final int KEPT = 3;
    private static final String METADATA = "_metadata";

    private final Path folder;

    CheckpointFolder(Path folder) {
        this.folder = folder;
    }

    /** A path as Flink reads it. That looks like a URI, but an escape such as %20 would be taken as it stands. */
    static String address(Path path) {
        return new org.apache.flink.core.fs.Path(path.toUri()).toString();
    }

    /** The folder for the next start. */
    Path newRun() throws IOException {
        List<Path> runs = numbered(folder, "run-");
        return Files.createDirectories(folder.resolve("run-" + (runs.isEmpty() ? 1 : number(runs.get(0)) + 1)));
    }

    /** The complete checkpoints of every run, newest first. */
    List<Path> complete() throws IOException {
        List<Path> complete = new ArrayList<>();
        for (Path run : numbered(folder, "run-")) {
            complete.addAll(completeIn(run));
        }
        return complete;
    }

    private static List<Path> completeIn(Path run) throws IOException {
        return numbered(run, "chk-").stream()
                .filter(checkpoint -> Files.exists(checkpoint.resolve(METADATA)) || Files.exists(seal(checkpoint)))
                .toList();
    }

    /** What is wrong with a checkpoint; null if it can be restored as far as one can tell. */
    static @Nullable String damage(Path checkpoint) {
        try {
            String sealed = Files.exists(seal(checkpoint)) ? Files.readString(seal(checkpoint)) : "";
            if (!sealed.isEmpty() && !sealed.equals(checksum(checkpoint))) {
                return "its checksum has changed";
            }
            try (DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Files.newInputStream(checkpoint.resolve(METADATA))))) {
                Checkpoints.loadCheckpointMetadata(in, CheckpointFolder.class.getClassLoader(), address(checkpoint));
            }
            return null;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return "it cannot be read";
        }
    }

    /** Takes a checkpoint out of use, but keeps it for a person to look at until its run is cleared away. */
    static void setAside(Path checkpoint) throws IOException {
        Files.move(checkpoint, Path.of(checkpoint + ".unusable"));
    }

    /**
     * Seals the run's new checkpoints, and deletes the other runs once it has a full set of its own.
     *
     * @return whether the run has a checkpoint
     */
    boolean tend(Path run) throws IOException {
        List<Path> own = completeIn(run);
        for (Path checkpoint : own) {
            try {
                if (!Files.exists(seal(checkpoint))) {
                    Files.writeString(seal(checkpoint), checksum(checkpoint));
                }
            } catch (NoSuchFileException e) {
                // Flink has just replaced it with a newer one.
            }
        }
        try (Stream<Path> files = Files.list(run)) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".crc")).toList()) {
                if (!Files.exists(Path.of(file.toString().replaceFirst("\\.crc$", "")))) {
                    Files.deleteIfExists(file);
                }
            }
        }
        if (own.size() >= KEPT) {
            numbered(folder, "run-").stream()
                    .filter(other -> !other.equals(run))
                    .forEach(other -> FileUtils.deleteDirectoryQuietly(other.toFile()));
        }
        return !own.isEmpty();
    }

    private static Path seal(Path checkpoint) {
        return Path.of(checkpoint + ".crc");
    }

    private static String checksum(Path checkpoint) throws IOException {
        CRC32C sum = new CRC32C();
        try (Stream<Path> files = Files.list(checkpoint)) {
            // Hidden files are Flink's work in progress.
            for (Path file : files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList()) {
                sum.update(Files.readAllBytes(file));
            }
        }
        return Long.toHexString(sum.getValue());
    }

    private static List<Path> numbered(Path parent, String prefix) throws IOException {
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(prefix + "\\d{1,18}"))
                    .sorted(Comparator.comparingLong(CheckpointFolder::number).reversed())
                    .toList();
        }
    }

    private static long number(Path entry) {
        String name = entry.getFileName().toString();
        return Long.parseLong(name.substring(name.indexOf('-') + 1));
    }
}
