package org.tightframe.core.sweep;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.tightframe.core.setup.InvalidInputException;

/**
 * The points of a sweep, none of which is stored: point k is a pure function of k. The last axis varies fastest. Random
 * axes are drawn together, and count as one axis where the first of them stands.
 */
public final class Grid {
    public static final long MOST_POINTS = 100_000_000_000L;

    private final List<GridAxis> axes;
    private final long seed;
    private final long[] strides;
    private final long points;

    /** @throws InvalidInputException if the grid is too large, or its random axes differ in size */
    public Grid(List<GridAxis> axes, long seed) {
        this.axes = List.copyOf(axes);
        this.seed = seed;
        int[] random = IntStream.range(0, axes.size())
                .filter(k -> axes.get(k).scale().isRandom())
                .toArray();
        strides = new long[axes.size()];
        BigInteger product = BigInteger.ONE;
        for (int k = axes.size() - 1; k >= 0; k--) {
            if (!axes.get(k).scale().isRandom() || k == random[0]) {
                strides[k] = product.longValue();
                product = product.multiply(BigInteger.valueOf(axes.get(k).size()));
            }
        }
        for (int k : random) {
            requireOneSize(axes.get(random[0]), axes.get(k));
            strides[k] = strides[random[0]];
        }
        if (product.compareTo(BigInteger.valueOf(MOST_POINTS)) > 0) {
            throw new InvalidInputException(
                    "too-large",
                    "parameters",
                    String.format(
                            Locale.ROOT,
                            "The grid has %,d points; the limit is %,d. Take fewer steps, or draw random samples.",
                            product,
                            MOST_POINTS));
        }
        points = product.longValue();
    }

    private static void requireOneSize(GridAxis first, GridAxis other) {
        if (other.size() != first.size()) {
            throw new InvalidInputException(
                    "bad-axis",
                    "parameters." + other.name() + ".samples",
                    "Found " + other.size() + " samples, but " + first.name() + " has " + first.size()
                            + ". Random parameters are drawn together: give them one number of samples.");
        }
    }

    public List<GridAxis> axes() {
        return axes;
    }

    public List<String> names() {
        return axes.stream().map(GridAxis::name).toList();
    }

    public long points() {
        return points;
    }

    /** The value on each axis. */
    public double[] values(long point) {
        double[] values = new double[strides.length];
        for (int k = 0; k < values.length; k++) {
            GridAxis axis = axes.get(k);
            values[k] = axis.value(point / strides[k] % axis.size(), seed);
        }
        return values;
    }

    /** The same values by name. */
    public Map<String, Double> named(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            named.put(axes.get(k).name(), values[k]);
        }
        return named;
    }
}
