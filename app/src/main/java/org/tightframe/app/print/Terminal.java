package org.tightframe.app.print;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * The process's streams: data goes to {@code out}, and everything else to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal, on which progress can be redrawn
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
    /** Writes one line of data at once. */
    public void println(String line) {
        try {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new OutputException(e);
        }
    }

    /** The same streams for a command whose work matters even if its reader leaves, as `head` does. */
    public Terminal outlastingItsReader() {
        OutputStream tolerant = new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    out.write(bytes, offset, length);
                    out.flush();
                } catch (IOException e) {
                    if (!new OutputException(e).readerLeft()) {
                        throw e;
                    }
                }
            }
        };
        return new Terminal(in, tolerant, err, interactive);
    }

    /** Tells the user something that is not data. */
    public void say(String message) {
        err.println((interactive ? Progress.CLEAR_LINE : "") + "tightframe: " + message);
    }
}
