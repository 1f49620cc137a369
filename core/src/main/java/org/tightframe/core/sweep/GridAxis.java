package org.tightframe.core.sweep;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.tightframe.core.family.Seeds;

/**
 * One parameter of a grid. StrictMath makes its values the same on every machine.
 *
 * @param numbers the two ends, the mean and the deviation, or the listed values
 */
public record GridAxis(String name, Scale scale, long size, double[] numbers) {
    /** The value at an index from 0. */
    double value(long index, long seed) {
        return switch (scale) {
            case VALUES -> numbers[(int) index];
            case LINEAR, LOG -> between((double) index, (double) Math.max(1, size - 1));
            case UNIFORM, LOG_UNIFORM -> between(Seeds.stream(seed, name, index).nextDouble(), 1);
            case NORMAL ->
                numbers[0] + numbers[1] * Seeds.stream(seed, name, index).nextGaussian();
        };
    }

    /** Dividing last makes 7 steps of 100 from 0 to 1 the number that 0.07 spells. The ends are exact. */
    private double between(double steps, double whole) {
        if (steps == 0 || steps == whole) {
            return numbers[steps == 0 ? 0 : 1];
        }
        boolean log = scale.isLogarithmic();
        double from = log ? StrictMath.log10(numbers[0]) : numbers[0];
        double to = log ? StrictMath.log10(numbers[1]) : numbers[1];
        double mean = (from * (whole - steps) + to * steps) / whole;
        double value = log ? StrictMath.pow(10, mean) : mean;
        return Math.max(Math.min(numbers[0], numbers[1]), Math.min(Math.max(numbers[0], numbers[1]), value));
    }

    /** The least value; for normal samples, four deviations below the mean. */
    public double min() {
        return scale == Scale.NORMAL
                ? numbers[0] - 4 * numbers[1]
                : taken().min().orElseThrow();
    }

    /** The greatest value; for normal samples, four deviations above the mean. */
    public double max() {
        return scale == Scale.NORMAL
                ? numbers[0] + 4 * numbers[1]
                : taken().max().orElseThrow();
    }

    private DoubleStream taken() {
        return Arrays.stream(numbers).limit(size == 1 && !scale.isRandom() ? 1 : numbers.length);
    }
}
