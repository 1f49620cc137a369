package org.tightframe.jobs.settings;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for options whose numbers must lie in a range. */
public final class Ranges {
    private Ranges() {}

    private static int between(String text, int least, int greatest) {
        if (!text.matches("-?\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > greatest) {
            throw new TypeConversionException(
                    "found '" + text + "'; expected a whole number from " + least + " to " + greatest);
        }
        return Integer.parseInt(text);
    }

    /** A TCP port, where 0 asks for any free one. */
    public static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 0, 65_535);
        }
    }

    /** A number of threads, slots, partitions or replicas. */
    public static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 1, 512);
        }
    }

    /** A length of time, in the option's own unit. */
    public static final class Positive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 1, 999_999_999);
        }
    }

    /** Flink takes no checkpoint interval under 10 ms, and a transaction must end within the broker's 15 minutes. */
    public static final class CheckpointMillis implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 10, 300_000);
        }
    }
}
