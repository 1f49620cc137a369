package org.tightframe.core.solve;

import java.util.Arrays;

/**
 * A real symmetric matrix, held as the rows of its lower triangle, and its Cholesky factor in the same place.
 *
 * <p>All the heavy loops add multiples of some rows to another at equal indices, the one form that HotSpot vectorises.
 * That is why the factor is Lᵀ·L, from the last row up. Unlike EJML's, it survives a singular matrix.
 */
final class SymmetricMatrix {
    /** Rows that are updated together, so that the rows they draw on are read from memory once. */
    private static final int PANEL = 16;

    /** A pivot below this share of its diagonal entry is round-off. */
    private static final double LOST_PIVOT = 1e-15;

    private final double[][] rows;

    SymmetricMatrix(int size) {
        rows = new double[size][];
        Arrays.setAll(rows, row -> new double[row + 1]);
    }

    /** The entries up to the diagonal, to read or write. */
    double[] row(int row) {
        return rows[row];
    }

    double get(int row, int column) {
        return row >= column ? rows[row][column] : rows[column][row];
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    /** Adds sign·Σₖ left[k]·right[k]ᵀ to the lower triangle. */
    void addOuterProducts(double sign, double[][] left, double[][] right) {
        for (int first = 0; first < rows.length; first += PANEL) {
            update(first, Math.min(first + PANEL, rows.length), sign, left, right, 0, left.length);
        }
    }

    private void update(int firstRow, int endRow, double sign, double[][] left, double[][] right, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            for (int i = firstRow; i < endRow; i++) {
                addFour(
                        rows[i],
                        right,
                        k,
                        sign * left[k][i],
                        sign * left[k + 1][i],
                        sign * left[k + 2][i],
                        sign * left[k + 3][i]);
            }
        }
        for (; k < to; k++) {
            for (int i = firstRow; i < endRow; i++) {
                add(rows[i], i + 1, sign * left[k][i], right[k]);
            }
        }
    }

    private static void addFour(double[] sum, double[][] terms, int first, double a, double b, double c, double d) {
        double[] w = terms[first];
        double[] x = terms[first + 1];
        double[] y = terms[first + 2];
        double[] z = terms[first + 3];
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
        }
    }

    /** Adds factor·term to the first {@code length} entries of {@code sum}. */
    static void add(double[] sum, int length, double factor, double[] term) {
        for (int j = 0; j < length; j++) {
            sum[j] += factor * term[j];
        }
    }

    static double dot(double[] x, double[] y, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += x[j] * y[j];
        }
        return sum;
    }

    /** Replaces a positive semidefinite matrix by its factor. An unknown whose pivot is lost is solved as 0. */
    void factor() {
        int size = rows.length;
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, i -> rows[i][i]);
        for (int end = size; end > 0; end -= PANEL) {
            int first = Math.max(0, end - PANEL);
            update(first, end, -1, rows, rows, end, size);
            for (int i = end - 1; i >= first; i--) {
                update(i, i + 1, -1, rows, rows, i + 1, end);
                double[] row = rows[i];
                double root =
                        row[i] > LOST_PIVOT * Math.abs(diagonal[i]) ? Math.sqrt(row[i]) : Double.POSITIVE_INFINITY;
                double scale = 1 / root;
                for (int j = 0; j < i; j++) {
                    row[j] *= scale;
                }
                row[i] = root;
            }
        }
    }

    /** After {@link #factor}: replaces a right-hand side by the solution. */
    void solve(double[] x) {
        for (int i = rows.length - 1; i >= 0; i--) {
            x[i] /= rows[i][i];
            add(x, i, -x[i], rows[i]);
        }
        for (int i = 0; i < rows.length; i++) {
            x[i] = (x[i] - dot(rows[i], x, i)) / rows[i][i];
        }
    }
}
