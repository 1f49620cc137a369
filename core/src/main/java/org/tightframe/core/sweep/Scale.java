package org.tightframe.core.sweep;

/** How an axis spaces its values. */
public enum Scale {
    LINEAR("linear"),
    LOG("log"),
    VALUES("values"),
    UNIFORM("uniform"),
    LOG_UNIFORM("logUniform"),
    NORMAL("normal");

    private final String label;

    Scale(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public boolean isRandom() {
        return this == UNIFORM || this == LOG_UNIFORM || this == NORMAL;
    }

    public boolean isLogarithmic() {
        return this == LOG || this == LOG_UNIFORM;
    }
}
