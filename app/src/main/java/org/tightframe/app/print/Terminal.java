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

    /** Tells the user something that is not data. */
    public void say(String message) {
        err.println((interactive ? Progress.CLEAR_LINE : "") + "tightframe: " + message);
    }
}
