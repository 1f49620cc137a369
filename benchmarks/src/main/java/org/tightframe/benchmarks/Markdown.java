package org.tightframe.benchmarks;

import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tightframe.core.text.Numbers;

/** Prints a table row by row, as the measurements come. */
final class Markdown {
    private Markdown() {}

    static void table(String title, String... columns) {
        System.out.println("\n### " + title + "\n");
        row((Object[]) columns);
        row(Collections.nCopies(columns.length, "---").toArray());
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells).map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String time(double seconds) {
        if (seconds >= 1) {
            return Numbers.brief(seconds) + " s";
        }
        return seconds >= 1e-3 ? Numbers.brief(seconds * 1e3) + " ms" : Numbers.brief(seconds * 1e6) + " µs";
    }

    static String times(double ratio) {
        return Numbers.brief(ratio) + "×";
    }

    static String rate(double perSecond) {
        return String.format(Locale.ROOT, "%,.0f a second", perSecond);
    }

    static String memory(long bytes) {
        return (bytes >> 20) + " MiB";
    }
}
