package org.tightframe.app.embedded;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.apache.flink.util.FileUtils;
import org.tightframe.connectors.kafka.ServiceException;
import org.tightframe.core.setup.InvalidInputException;

/** The folder that holds a service's topics, checkpoints, store and log. One process has it at a time. */
public final class DataFolder implements AutoCloseable {
    /** More than the 20 MB that Flink unpacks, and deletes again when a start fails for want of room. */
    private static final long FULL_BELOW_BYTES = 32 << 20;

    private final Path root;
    private final FileChannel lock;
    private final boolean temporary;

    private DataFolder(Path root, FileChannel lock, boolean temporary) {
        this.root = root;
        this.lock = lock;
        this.temporary = temporary;
    }

    /**
     * Takes a folder, creating it if need be. The operating system gives it back if the process is killed.
     *
     * @throws ServiceException naming the folder, if it is in use or cannot be written
     */
    public static DataFolder open(Path root) {
        return open(whole(root.toAbsolutePath().normalize(), "--data-dir"), false);
    }

    /** A new folder that is deleted when it is closed. */
    public static DataFolder temporary() {
        try {
            return open(
                    Files.createTempDirectory(
                            whole(Path.of(System.getProperty("java.io.tmpdir")), "TMPDIR"), "tightframe-"),
                    true);
        } catch (IOException e) {
            throw new ServiceException("Cannot create a temporary folder (" + e + "). Check TMPDIR and its disk.", e);
        }
    }

    private static Path whole(Path folder, String setting) {
        if (folder.toString().contains(",") || folder.toString().contains(File.pathSeparator)) {
            throw new InvalidInputException(
                    "bad-setting",
                    setting,
                    "Kafka and Flink would read " + folder + " as a list of folders. Choose a path without \",\" or \""
                            + File.pathSeparator + "\".");
        }
        return folder;
    }

    private static DataFolder open(Path root, boolean temporary) {
        try {
            Files.createDirectories(root);
            FileChannel lock = FileChannel.open(
                    root.resolve("tightframe.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new ServiceException(
                        "The data folder " + root + " is in use by another Tightframe. Stop that one, or"
                                + " choose another folder with --data-dir.");
            }
            DataFolder folder = new DataFolder(root, lock, temporary);
            FileUtils.deleteDirectory(folder.scratch().toFile());
            Files.createDirectories(folder.scratch());
            return folder;
        } catch (IOException e) {
            throw new ServiceException(
                    "Cannot write to the data folder " + root + " (" + e
                            + "). Mend that, or choose another with --data-dir." + diskAdvice(root),
                    e);
        }
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    public Path root() {
        return root;
    }

    public boolean isTemporary() {
        return temporary;
    }

    public Path kafka() {
        return root.resolve("kafka");
    }

    public Path checkpoints() {
        return root.resolve("checkpoints");
    }

    public Path log() {
        return root.resolve("tightframe.log");
    }

    /** Emptied at every start. */
    public Path scratch() {
        return root.resolve("tightframe.tmp");
    }

    /** Advice to add to a failure that a full disk would explain; empty if there is room. */
    public String diskAdvice() {
        return diskAdvice(root);
    }

    /** The same failure, with that advice if it lacks it. */
    public ServiceException explained(ServiceException failure) {
        String message = Objects.toString(failure.getMessage());
        String advice = diskAdvice();
        return message.contains(advice) ? failure : new ServiceException(message + advice, failure);
    }

    private static String diskAdvice(Path root) {
        return root.toFile().getTotalSpace() > 0 && root.toFile().getUsableSpace() < FULL_BELOW_BYTES
                ? " The disk that holds " + root + " is full. Free some space; nothing that was acknowledged is lost."
                : "";
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (temporary) {
            FileUtils.deleteDirectoryQuietly(root.toFile());
        }
    }
}
