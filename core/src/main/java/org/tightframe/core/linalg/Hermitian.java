package org.tightframe.core.linalg;

import org.ejml.data.ZMatrixRMaj;

/** Operations on Hermitian matrices, which are stored whole. */
public final class Hermitian {
    private Hermitian() {}

    public static double trace(ZMatrixRMaj a) {
        if (a.numRows == 2) {
            return a.data[0] + a.data[6];
        }
        double trace = 0;
        for (int k = 0; k < a.numRows; k++) {
            trace += a.data[2 * k * (a.numCols + 1)];
        }
        return trace;
    }

    /** Adds shift·I in place. */
    public static void addIdentity(ZMatrixRMaj a, double shift) {
        for (int k = 0; k < a.numRows; k++) {
            a.data[2 * k * (a.numCols + 1)] += shift;
        }
    }

    /** Replaces A by (A + A†)/2 in place, and returns the largest modulus by which an entry moved. */
    public static double symmetrize(ZMatrixRMaj a) {
        int n = a.numRows;
        double[] data = a.data;
        if (n == 2) {
            return Math.sqrt(average(data, 0, 0, average(data, 2, 4, average(data, 6, 6, 0))));
        }
        double moved = 0;
        for (int row = 0; row < n; row++) {
            for (int column = row; column < n; column++) {
                moved = average(data, 2 * (row * n + column), 2 * (column * n + row), moved);
            }
        }
        return Math.sqrt(moved);
    }

    /** Makes two entries each other's conjugates, and returns the larger of their squared move and the one given. */
    private static double average(double[] data, int upper, int lower, double moved) {
        double re = (data[upper] + data[lower]) / 2;
        double im = (data[upper + 1] - data[lower + 1]) / 2;
        double square = (data[upper] - re) * (data[upper] - re) + (data[upper + 1] - im) * (data[upper + 1] - im);
        data[lower] = re;
        data[lower + 1] = -im;
        data[upper] = re;
        data[upper + 1] = im;
        return square > moved ? square : moved;
    }

    /** F·F†. */
    public static ZMatrixRMaj outer(ZMatrixRMaj factor) {
        return RowProducts.of(factor, factor, true);
    }

    /** K·A·K†; K may be rectangular. */
    public static ZMatrixRMaj sandwich(ZMatrixRMaj k, ZMatrixRMaj a) {
        // K·A is K·A†.
        return RowProducts.of(RowProducts.of(k, a, false), k, true);
    }

    /** The squared Frobenius distance from scale·I, which bounds the squared distance of every eigenvalue. */
    public static double squaredDistanceFromIdentity(ZMatrixRMaj a, double scale) {
        int step = 2 * (a.numCols + 1);
        double sum = 0;
        int diagonal = 0;
        for (int k = 0, length = a.getDataLength(); k < length; k++) {
            double entry = a.data[k];
            if (k == diagonal) {
                entry -= scale;
                diagonal += step;
            }
            sum += entry * entry;
        }
        return sum;
    }
}
