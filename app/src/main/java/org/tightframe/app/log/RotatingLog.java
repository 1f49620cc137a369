package org.tightframe.app.log;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.logging.Handler;
import java.util.logging.LogRecord;

/**
 * A log of bounded size whose newest part keeps the file's own name, which the JDK's handler does not. It survives a full
 * disk by dropping lines.
 */
final class RotatingLog extends Handler {
    private final Path file;
    private final long limit;
    private final int files;
    private OutputStream out;
    private long size;

    RotatingLog(Path file, long limit, int files) throws IOException {
        this.file = file;
        this.limit = limit;
        this.files = files;
        out = open();
        size = Files.size(file);
    }

    private OutputStream open() throws IOException {
        // Unlike a channel, this stream is not closed when a thread that logs is interrupted.
        return new FileOutputStream(file.toFile(), true);
    }

    @Override
    public synchronized void publish(LogRecord record) {
        byte[] line = getFormatter().format(record).getBytes(StandardCharsets.UTF_8);
        try {
            if (size > limit && Files.isRegularFile(file)) {
                rotate();
            }
            out.write(line);
            size += line.length;
        } catch (IOException e) {
            // There is nowhere left to report it, and the service itself reports a full disk.
        }
    }

    private void rotate() throws IOException {
        for (int age = files - 2; age >= 0; age--) {
            Path older = age == 0 ? file : Path.of(file + "." + age);
            if (Files.exists(older)) {
                Files.move(older, Path.of(file + "." + (age + 1)), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        OutputStream full = out;
        out = open();
        size = 0;
        full.close();
    }

    @Override
    public void flush() {}

    @Override
    public synchronized void close() {
        // Shutdown hooks still log after the JDK has closed its handlers; the file closes with the process.
    }
}
