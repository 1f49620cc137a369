package org.tightframe.core.setup;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used. It is the user's to mend, so it carries findings and no stack trace. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final List<Finding> errors;

    public InvalidInputException(List<Finding> errors) {
        super(errors.stream().map(Finding::toString).collect(Collectors.joining("\n")), null, false, false);
        this.errors = List.copyOf(errors);
    }

    public InvalidInputException(String code, String path, String message) {
        this(List.of(new Finding(code, path, message)));
    }

    /** The causes; there is at least one. */
    public List<Finding> errors() {
        return errors;
    }
}
