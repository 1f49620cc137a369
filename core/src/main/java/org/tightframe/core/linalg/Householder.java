package org.tightframe.core.linalg;

import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a Hermitian matrix to a {@link Tridiagonal} with the same eigenvalues.
 *
 * <p>It is written by hand because EJML's reduction keeps the reflectors and walks the whole matrix. This one works on the
 * packed lower triangle and keeps only the squares of the off-diagonal entries, which is all that eigenvalues need.
 */
final class Householder {
    /** A squared entry below this share of the squared norm moves no eigenvalue by as much as round-off does. */
    static final double NEGLIGIBLE = 1e-33;

    private Householder() {}

    /** Null for a matrix that needs the careful route: its squares could overflow or vanish. */
    static @Nullable Tridiagonal reduce(ZMatrixRMaj matrix) {
        int n = matrix.numRows;
        double[] lower = new double[n * (n + 1)];
        for (int row = 0; row < n; row++) {
            System.arraycopy(matrix.data, 2 * row * n, lower, row * (row + 1), 2 * row + 2);
        }
        double square = Matrices.dot(lower, lower, lower.length);
        if (!(square > 1e-100 && square < 1e100)) {
            return null;
        }
        double negligible = NEGLIGIBLE * square;
        double[] diagonal = new double[n];
        double[] squares = new double[n];
        double[] u = new double[2 * n];
        double[] p = new double[2 * n];
        for (int row = n - 1; row > 0; row--) {
            diagonal[row] = lower[row * (row + 3)];
            squares[row - 1] = reflect(lower, row, u, p, negligible);
        }
        diagonal[0] = lower[0];
        return new Tridiagonal(diagonal, squares, negligible);
    }

    /**
     * Turns the leading block of this size so that the row after it has one entry left, and returns that entry's squared
     * modulus. With the reflector I − uu†/h, the block A becomes A − uq† − qu†, where p = Au/h and q = p − u·(u†p)/2h.
     */
    private static double reflect(double[] lower, int size, double[] u, double[] p, double negligible) {
        int start = size * (size + 1);
        int last = 2 * size - 2;
        double tail = 0;
        for (int k = 0; k < last; k += 2) {
            u[k] = lower[start + k];
            u[k + 1] = -lower[start + k + 1];
            tail += u[k] * u[k] + u[k + 1] * u[k + 1];
        }
        double re = lower[start + last];
        double im = -lower[start + last + 1];
        double head = re * re + im * im;
        double square = head + tail;
        if (tail <= negligible) {
            return square;
        }
        double h;
        if (head > NEGLIGIBLE * tail) {
            double stretch = 1 + Math.sqrt(square / head);
            u[last] = re * stretch;
            u[last + 1] = im * stretch;
            h = tail + head * stretch;
        } else {
            u[last] = Math.sqrt(square);
            u[last + 1] = 0;
            h = square;
        }
        multiply(lower, size, u, p);
        double inverse = 1 / h;
        double along = 0;
        for (int k = 0; k <= last; k += 2) {
            along += u[k] * p[k] + u[k + 1] * p[k + 1];
        }
        along *= inverse / 2;
        for (int k = 0; k <= last; k += 2) {
            p[k] = (p[k] - along * u[k]) * inverse;
            p[k + 1] = (p[k + 1] - along * u[k + 1]) * inverse;
        }
        subtractRankTwo(lower, size, u, p);
        return square;
    }

    /** p = A·u, from the lower triangle of A's leading block. */
    private static void multiply(double[] lower, int size, double[] u, double[] p) {
        for (int row = 0, start = 0; row < 2 * size; row += 2, start += row) {
            double uRe = u[row];
            double uIm = u[row + 1];
            double sumRe = lower[start + row] * uRe;
            double sumIm = lower[start + row] * uIm;
            for (int k = 0; k < row; k += 2) {
                double re = lower[start + k];
                double im = lower[start + k + 1];
                sumRe += re * u[k] - im * u[k + 1];
                sumIm += re * u[k + 1] + im * u[k];
                p[k] += re * uRe + im * uIm;
                p[k + 1] += re * uIm - im * uRe;
            }
            p[row] = sumRe;
            p[row + 1] = sumIm;
        }
    }

    private static void subtractRankTwo(double[] lower, int size, double[] u, double[] q) {
        for (int row = 0, start = 0; row < 2 * size; row += 2, start += row) {
            double uRe = u[row];
            double uIm = u[row + 1];
            double qRe = q[row];
            double qIm = q[row + 1];
            for (int k = 0; k < row; k += 2) {
                double a = u[k];
                double b = u[k + 1];
                double c = q[k];
                double d = q[k + 1];
                lower[start + k] -= (uRe * c + uIm * d) + (qRe * a + qIm * b);
                lower[start + k + 1] -= (uIm * c - uRe * d) + (qIm * a - qRe * b);
            }
            lower[start + row] -= 2 * (uRe * qRe + uIm * qIm);
        }
    }
}
