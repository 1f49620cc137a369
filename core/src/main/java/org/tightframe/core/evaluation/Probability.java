package org.tightframe.core.evaluation;

/** Keeps round-off from pushing a probability out of range. */
final class Probability {
    private Probability() {}

    static double clamp(double value) {
        return value <= 0 ? 0 : value > 1 ? 1 : value;
    }
}
