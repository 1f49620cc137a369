package org.tightframe.core.linalg;

import org.ejml.data.ZMatrixRMaj;

/** Operations on Hermitian matrices, which are stored whole. */
public final class Hermitian {
    private Hermitian() {}

    public static double trace(ZMatrixRMaj a) {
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
        double moved = 0;
        for (int row = 0; row < n; row++) {
            for (int column = row; column < n; column++) {
                int upper = 2 * (row * n + column);
                int lower = 2 * (column * n + row);
                double re = (data[upper] + data[lower]) / 2;
                double im = (data[upper + 1] - data[lower + 1]) / 2;
                double square =
                        (data[upper] - re) * (data[upper] - re) + (data[upper + 1] - im) * (data[upper + 1] - im);
                if (square > moved) {
                    moved = square;
                }
                data[lower] = re;
                data[lower + 1] = -im;
                data[upper] = re;
                data[upper + 1] = im;
            }
        }
        return Math.sqrt(moved);
    }

    /** F·F†. */
    public static ZMatrixRMaj outer(ZMatrixRMaj factor) {
        ZMatrixRMaj product = Matrices.timesAdjoint(factor, factor);
        symmetrize(product);
        return product;
    }

    /** K·A·K†; K may be rectangular. */
    public static ZMatrixRMaj sandwich(ZMatrixRMaj k, ZMatrixRMaj a) {
        ZMatrixRMaj product = Matrices.timesAdjoint(Matrices.times(k, a), k);
        symmetrize(product);
        return product;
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
