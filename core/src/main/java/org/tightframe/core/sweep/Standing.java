package org.tightframe.core.sweep;

/**
 * The figures by which a point is compared with others; NaN where it has none.
 *
 * @param value the figure that the sweep ranks by
 * @param posterior its effective worst posterior
 */
public record Standing(long point, double value, double pd, double posterior) {
    /** Figures are compared in steps of this size, so that round-off does not decide a tie in the physics. */
    static final double STEP = 1e-12;

    static double steps(double figure) {
        return Math.rint(figure / STEP) + 0.0;
    }
}
