package org.tightframe.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Words for a name that is not known. */
public final class Names {
    private static final int LONGEST_QUOTE = 60;

    private Names() {}

    /** A message that quotes the name, suggests the nearest known one and lists them all. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String typed = shortened(name).toLowerCase(Locale.ROOT);
        String nearest = known.stream()
                .min(Comparator.comparingInt(choice -> distance(typed, choice.toLowerCase(Locale.ROOT))))
                .map(choice -> " The nearest known name is \"" + choice + "\".")
                .orElse("");
        return "There is no " + kind + " " + quote(name) + "." + nearest + " Choose from: " + String.join(", ", known)
                + ".";
    }

    /** A user's text in quotes, cut to a length that suits a message. */
    public static String quote(String text) {
        return '"' + shortened(text) + '"';
    }

    private static String shortened(String text) {
        if (text.length() <= LONGEST_QUOTE) {
            return text;
        }
        boolean splitsPair = Character.isLowSurrogate(text.charAt(LONGEST_QUOTE));
        return text.substring(0, splitsPair ? LONGEST_QUOTE - 1 : LONGEST_QUOTE) + "...";
    }

    /** Levenshtein's edit distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
