package org.tightframe.core.linalg;

import java.util.Arrays;

/** Sorts indices by their values. */
public final class Ranking {
    private Ranking() {}

    /** Sorts finite values in place and returns them. For a handful, insertion beats the JDK's care for NaN and −0. */
    public static double[] sort(double[] values) {
        if (values.length > 32) {
            Arrays.sort(values);
            return values;
        }
        for (int i = 1; i < values.length; i++) {
            double value = values[i];
            int at = i;
            for (; at > 0 && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
            }
            values[at] = value;
        }
        return values;
    }

    /** The indices from the least value to the greatest; ties keep their order. */
    public static int[] ascending(double[] values) {
        int[] order = new int[values.length];
        for (int i = 0; i < order.length; i++) {
            int at = i;
            while (at > 0 && values[order[at - 1]] > values[i]) {
                order[at] = order[at - 1];
                at--;
            }
            order[at] = i;
        }
        return order;
    }

    /** The indices from the greatest value to the least; ties keep their order. */
    public static int[] descending(double[] values) {
        return ascending(Arrays.stream(values).map(value -> -value).toArray());
    }
}
