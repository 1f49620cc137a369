package org.tightframe.core.linalg;

import java.util.Arrays;

/** Sorts indices by their values. */
public final class Ranking {
    private Ranking() {}

    /** Finite values in ascending order, as a new array. For a handful, exchanges without a test beat branches that cannot be predicted. */
    public static double[] sorted(double[] values) {
        if (values.length > 8) {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            return sorted;
        }
        double[] sorted = new double[values.length];
        for (int i = 0; i < sorted.length; i++) {
            double carried = values[i];
            for (int k = 0; k < i; k++) {
                double here = sorted[k];
                sorted[k] = Math.min(here, carried);
                carried = Math.max(here, carried);
            }
            sorted[i] = carried;
        }
        return sorted;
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
