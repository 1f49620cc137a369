package org.tightframe.schemas;

/** Bytes that are not a record of the expected type. The message says what was found and what to do. */
public final class MalformedRecordException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;

    MalformedRecordException(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    /** A stable name for the kind of fault: not-avro, unknown-schema, bad-avro or too-large. */
    public String code() {
        return code;
    }
}
