package org.tightframe.app.print;

import java.util.Locale;

/** How results are printed. */
public enum Format {
    TABLE,
    JSONL,
    CSV;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
