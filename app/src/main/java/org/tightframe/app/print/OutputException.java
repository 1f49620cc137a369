package org.tightframe.app.print;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Standard output could not be written. */
public final class OutputException extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    public OutputException(IOException cause) {
        super("Could not write the output: " + cause.getMessage(), cause);
    }

    /** Whether the reader simply had enough, as `head` does. */
    public boolean readerLeft() {
        return Objects.toString(getMessage()).contains("Broken pipe");
    }
}
