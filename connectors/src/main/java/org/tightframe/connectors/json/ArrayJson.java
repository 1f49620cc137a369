package org.tightframe.connectors.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tightframe.avro.ComplexArray;
import org.tightframe.connectors.record.Candidates;
import org.tightframe.connectors.record.Doubles;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.text.Names;

/** Reads one vector or matrix: nested lists of numbers and complex strings, or {"re": …, "im": …}. */
public final class ArrayJson {
    private static final int MOST_ENTRIES = Candidates.MOST_BYTES / 8;

    private final JsonParser parser;
    private final String path;
    private double[] re = new double[4];
    private double @Nullable [] im;
    private int size;

    private ArrayJson(JsonParser parser, String path) {
        this.parser = parser;
        this.path = path;
    }

    /**
     * Reads the array that begins at the parser's token.
     *
     * @throws InvalidInputException at {@code path} or below it
     */
    public static ComplexArray read(JsonParser parser, String path) throws IOException {
        return parser.currentToken() == JsonToken.START_OBJECT
                ? parts(parser, path)
                : new ArrayJson(parser, path).lists();
    }

    /** Reads an array that must be real and have this many axes. */
    public static ComplexArray readReal(JsonParser parser, String path, int axes) throws IOException {
        ComplexArray array = new ArrayJson(parser, path).lists();
        if (array.getShape().size() != axes || !array.getIm().isEmpty()) {
            throw new InvalidInputException(
                    "wrong-type",
                    path,
                    "Found " + (array.getIm().isEmpty() ? "the shape " + array.getShape() : "complex entries")
                            + "; expected " + (axes == 1 ? "one list" : "a list of rows") + " of real numbers.");
        }
        return array;
    }

    private static ComplexArray parts(JsonParser parser, String path) throws IOException {
        ComplexArray[] parts = new ComplexArray[2];
        List<String> names = List.of("re", "im");
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            int part = names.indexOf(name.toLowerCase(Locale.ROOT));
            if (part < 0) {
                throw new InvalidInputException("unknown-field", path, Names.unknown("field", name, names));
            }
            String place = path + "." + names.get(part);
            if (parts[part] != null) {
                throw CandidateJson.repeated(place);
            }
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                parts[part] = new ArrayJson(parser, place).lists();
                if (!parts[part].getIm().isEmpty()) {
                    throw new InvalidInputException(
                            "wrong-type", place, "Found complex entries; re and im each hold real numbers.");
                }
            }
        }
        if (parts[0] == null || (parts[1] != null && !parts[0].getShape().equals(parts[1].getShape()))) {
            throw new InvalidInputException(
                    "bad-shape",
                    path,
                    (parts[0] == null
                                    ? "There is no \"re\""
                                    : "\"re\" has the shape " + parts[0].getShape() + " but \"im\" has "
                                            + parts[1].getShape())
                            + ". Give re, and im in the same shape or not at all.");
        }
        return parts[1] == null ? parts[0] : new ComplexArray(parts[0].getShape(), parts[0].getRe(), parts[1].getRe());
    }

    private ComplexArray lists() throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw Json.expected(
                    parser, path, "a list of entries, or a list of rows. A field of operators is a list of such lists");
        }
        if (parser.nextToken() != JsonToken.START_ARRAY) {
            entries(-1);
            return array(List.of(size));
        }
        int rows = 0;
        int columns = 0;
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken(), rows++) {
            if (parser.currentToken() != JsonToken.START_ARRAY) {
                throw Json.expected(parser, place(-1, rows), "a row in brackets, like the one before it");
            }
            parser.nextToken();
            int length = entries(rows);
            if (rows > 0 && length != columns) {
                throw new InvalidInputException(
                        "ragged",
                        place(-1, rows),
                        "This row has " + length + " entries, but row 0 has " + columns
                                + ". Give every row one length.");
            }
            columns = length;
        }
        return array(List.of(rows, columns));
    }

    /** Reads from the parser's token to the end of its list, and returns how many entries that was. */
    private int entries(int row) throws IOException {
        int start = size;
        for (JsonToken token = parser.currentToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (token.isNumeric()) {
                add(parser.getDoubleValue(), 0);
                continue;
            }
            double[] parts = token == JsonToken.VALUE_STRING ? ComplexText.parse(parser.getText()) : null;
            if (parts == null) {
                throw Json.expected(
                        parser, place(row, size - start), "a number, or a complex one as a string like \"1+2j\"");
            }
            add(parts[0], parts[1]);
        }
        return size - start;
    }

    private String place(int row, int index) {
        return path + (row < 0 ? "" : "[" + row + "]") + "[" + index + "]";
    }

    private void add(double real, double imaginary) {
        if (size == re.length) {
            if (size >= MOST_ENTRIES) {
                throw new InvalidInputException(List.of(Candidates.tooLarge(8L * size + 8)));
            }
            re = Arrays.copyOf(re, 2 * size);
            im = im == null ? null : Arrays.copyOf(im, 2 * size);
        }
        if (imaginary != 0) {
            im = im == null ? new double[re.length] : im;
            im[size] = imaginary;
        }
        re[size++] = real;
    }

    private ComplexArray array(List<Integer> shape) {
        return new ComplexArray(shape, trimmed(re), im == null ? Doubles.of() : trimmed(im));
    }

    private List<Double> trimmed(double[] values) {
        return Doubles.of(values.length == size ? values : Arrays.copyOf(values, size));
    }
}
