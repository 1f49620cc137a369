package org.tightframe.core.monitor;

import java.util.Locale;

/** What an alert is about. */
public enum AlertKind {
    THRESHOLD,
    DRIFT,
    MODEL,
    SILENCE;

    /** The name in records and flags. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
