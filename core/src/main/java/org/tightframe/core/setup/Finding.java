package org.tightframe.core.setup;

import java.io.Serializable;

/**
 * A warning or an error about one place in the input.
 *
 * @param code a stable name for its kind, such as {@code not-hermitian}
 * @param path the place, such as {@code states[2]}; empty for the input as a whole
 * @param message what was found, what was expected and what to do
 */
public record Finding(String code, String path, String message) implements Serializable {
    @Override
    public String toString() {
        return path.isEmpty() ? message : path + ": " + message;
    }
}
