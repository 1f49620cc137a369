package org.tightframe.app.watch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tightframe.core.setup.InvalidInputException;

/**
 * What has been published of each file, kept as JSON Lines in which a file's last line counts. Lines are only ever added,
 * so a kill can damage none but the one being written. Its lock keeps a second watcher away.
 */
public final class SentFiles implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String LINE_START = "{\"file\":";

    /**
     * @param stamp the file's size and time when it had been dealt with to its end; empty before that
     * @param count how many of its first candidates have been dealt with
     * @param digest of those candidates, which tells a file that has grown from one that was replaced
     */
    record Entry(String stamp, long count, String digest) {
        static final Entry NONE = new Entry("", 0, "");
    }

    private final Path path;
    private final RandomAccessFile file;
    private final Map<String, Entry> entries = new HashMap<>();

    /** @throws InvalidInputException if the file cannot be written, is something else, or is in use */
    public SentFiles(Path path) {
        this.path = path;
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } catch (IOException e) {
            throw unusable("cannot be written (" + e.getMessage() + ")");
        }
        try {
            if (file.getChannel().tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            load();
        } catch (OverlappingFileLockException e) {
            close();
            throw unusable("is in use by another `submit --watch`");
        } catch (IOException e) {
            close();
            throw unusable("cannot be read (" + e.getMessage() + ")");
        }
    }

    private InvalidInputException unusable(String why) {
        return new InvalidInputException(
                "bad-setting",
                "--watch",
                path + ", the record of what was sent, " + why + ". Name another file for it with --watch-state.");
    }

    private void load() throws IOException {
        byte[] bytes = new byte[(int) Math.min(file.length(), Integer.MAX_VALUE - 8)];
        file.readFully(bytes);
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        String start = new String(bytes, 0, Math.min(bytes.length, LINE_START.length()), StandardCharsets.UTF_8);
        if (!LINE_START.startsWith(start)) {
            throw new IOException("it is not such a record");
        }
        for (String line : new String(bytes, 0, whole, StandardCharsets.UTF_8)
                .lines()
                .filter(text -> !text.isBlank())
                .toList()) {
            JsonNode entry = line.startsWith("{") ? JSON.readTree(line) : JSON.missingNode();
            if (!entry.has("digest")) {
                throw new IOException("it is not such a record");
            }
            entries.put(
                    entry.path("file").asText(),
                    new Entry(
                            entry.path("stamp").asText(),
                            entry.path("count").asLong(),
                            entry.path("digest").asText()));
        }
        file.setLength(whole);
    }

    Entry of(String name) {
        return entries.getOrDefault(name, Entry.NONE);
    }

    /** Returns once the entry is on the disk. */
    void note(String name, Entry entry) {
        JsonNode line = JSON.createObjectNode()
                .put("file", name)
                .put("stamp", entry.stamp())
                .put("count", entry.count())
                .put("digest", entry.digest());
        try {
            file.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            file.getFD().sync();
        } catch (IOException e) {
            throw unusable("cannot be written (" + e.getMessage() + ")");
        }
        entries.put(name, entry);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
