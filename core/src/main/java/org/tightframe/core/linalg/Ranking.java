package org.tightframe.core.linalg;

import java.util.Arrays;

/** Sorts indices by their values. */
public final class Ranking {
    private Ranking() {}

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
