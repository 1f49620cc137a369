package org.tightframe.core.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them, whatever the locale. */
public final class Numbers {
    private Numbers() {}

    /** Three significant digits, for the size of a defect or a loss. */
    public static String brief(double value) {
        return significant(value, 3);
    }

    /** Enough digits to show that a value near 1 is not 1. */
    public static String exact(double value) {
        return significant(value, 11);
    }

    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(rounded.doubleValue());
        if (size == 0 || (size >= 1e-4 && size < 1e12)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
