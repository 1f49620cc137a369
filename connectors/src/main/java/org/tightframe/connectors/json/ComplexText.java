package org.tightframe.connectors.json;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a complex number as people and programs spell it: 1+2j, (1e-1+2e-1j), 0.1 + 2.1i, -i, 1/3, 3.0*^-12+0.5*I. */
public final class ComplexText {
    private static final int LONGEST = 200;
    private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+";
    private static final Pattern TERM = Pattern.compile("\\s*+([+-]?+\\s*+[+-]?+)\\s*+(?:(" + NUMBER
            + ")(?:\\s*+/\\s*+(" + NUMBER + "))?+)?+\\s*+(\\*?+\\s*+[ijIJ])?+\\s*+");

    private ComplexText() {}

    /** The real and the imaginary part, or null if the text is no number. */
    public static double @Nullable [] parse(String spelled) {
        if (spelled.length() > LONGEST) {
            return null;
        }
        String text = spelled.strip().replace('\u2212', '-').replace("*^", "e");
        if (text.startsWith("(") && text.endsWith(")")) {
            text = text.substring(1, text.length() - 1);
        }
        double[] parts = new double[2];
        boolean[] seen = new boolean[2];
        Matcher term = TERM.matcher(text);
        int at = 0;
        do {
            if (!term.region(at, text.length()).lookingAt()) {
                return null;
            }
            String signs = term.group(1).replaceAll("\\s", "");
            int part = term.group(4) == null ? 0 : 1;
            boolean empty = term.group(2) == null && (part == 0 || term.group(4).startsWith("*"));
            if (empty || seen[part] || (at > 0 && signs.isEmpty())) {
                return null;
            }
            double size = term.group(2) == null ? 1 : Double.parseDouble(term.group(2));
            size /= term.group(3) == null ? 1 : Double.parseDouble(term.group(3));
            parts[part] = signs.contains("-") && !signs.equals("--") ? -size : size;
            seen[part] = true;
            at = term.end();
        } while (at < text.length());
        return parts;
    }
}
