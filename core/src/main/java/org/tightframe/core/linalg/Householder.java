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

    /** From size 3 up. Null for a matrix that needs the careful route: its squares could overflow or vanish. */
    static @Nullable Tridiagonal reduce(ZMatrixRMaj matrix) {
        int n = matrix.numRows;
        double[] lower = new double[n * (n + 1)];
        double square = 0;
        for (int row = 0, at = 0; row < n; row++) {
            for (int k = 2 * row * n, end = k + 2 * row; k <= end; k += 2, at += 2) {
                double re = matrix.data[k];
                double im = matrix.data[k + 1];
                lower[at] = re;
                lower[at + 1] = im;
                square += re * re + im * im;
            }
        }
        if (!(square > 1e-100 && square < 1e100)) {
            return null;
        }
        double negligible = NEGLIGIBLE * square;
        double[] diagonal = new double[n];
        double[] squares = new double[n];
        double[] u = new double[2 * n];
        double[] p = new double[2 * n];
        for (int row = n - 1; row > 2; row--) {
            diagonal[row] = lower[row * (row + 3)];
            squares[row - 1] = reflect(lower, row, u, p, negligible);
        }
        rotate(lower, diagonal, squares, negligible);
        return new Tridiagonal(diagonal, squares, negligible);
    }

    /**
     * Reduces the leading 3×3 block, [[p, c*, a*], [c, q, b*], [a, b, ·]], which needs no root. In the basis of
     * (−b, a) and (a*, b*), its first two rows are coupled by ((q − p)·a*b* + c·a*² − c*·b*²)/(|a|² + |b|²).
     */
    private static void rotate(double[] lower, double[] diagonal, double[] squares, double negligible) {
        double p = lower[0];
        double cRe = lower[2];
        double cIm = lower[3];
        double q = lower[4];
        double aRe = lower[6];
        double aIm = lower[7];
        double bRe = lower[8];
        double bIm = lower[9];
        double tail = aRe * aRe + aIm * aIm;
        double square = tail + bRe * bRe + bIm * bIm;
        double move = 0;
        double re = cRe;
        double im = cIm;
        if (tail > negligible) {
            double inverse = 1 / square;
            // g = c·a* + (q − p)·b*, and h = c*·b*.
            double caRe = cRe * aRe + cIm * aIm;
            double caIm = cIm * aRe - cRe * aIm;
            double gRe = caRe + (q - p) * bRe;
            double gIm = caIm - (q - p) * bIm;
            double hRe = cRe * bRe - cIm * bIm;
            double hIm = -cRe * bIm - cIm * bRe;
            move = ((q - p) * tail - 2 * (bRe * caRe - bIm * caIm)) * inverse;
            re = ((gRe * aRe + gIm * aIm) - (hRe * bRe + hIm * bIm)) * inverse;
            im = ((gIm * aRe - gRe * aIm) - (hIm * bRe - hRe * bIm)) * inverse;
        }
        diagonal[0] = p + move;
        diagonal[1] = q - move;
        diagonal[2] = lower[10];
        squares[0] = re * re + im * im;
        squares[1] = square;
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
