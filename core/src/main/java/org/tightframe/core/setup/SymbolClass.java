package org.tightframe.core.setup;

/** What an optimal setup does with a symbol (Theorem 4). */
public enum SymbolClass {
    /** Its prior is above the n-th largest: it gets a whole dimension. */
    I1,
    /** Its prior equals the n-th largest: such symbols share the dimensions that are left. */
    I2,
    /** Its prior is below the n-th largest: it is never detected. */
    I3
}
