package org.tightframe.core.solve;

import org.ejml.data.ZMatrixRMaj;

/**
 * The complex product A·B† in 2×2 tiles, whose eight sums stay in registers. The solvers spend most of their time here;
 * docs/solvers.md compares it with EJML's.
 */
final class Products {
    private Products() {}

    static ZMatrixRMaj timesAdjoint(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numRows);
        timesAdjoint(a, b, product);
        return product;
    }

    /** Overwrites {@code product}, which must have the right shape and be neither factor. */
    static void timesAdjoint(ZMatrixRMaj a, ZMatrixRMaj b, ZMatrixRMaj product) {
        for (int row = 0; row < a.numRows; row += 2) {
            for (int column = 0; column < b.numRows; column += 2) {
                tile(a, row, b, column, product);
            }
        }
    }

    /** A·A†, from its lower triangle. */
    static ZMatrixRMaj outer(ZMatrixRMaj a) {
        int n = a.numRows;
        ZMatrixRMaj product = new ZMatrixRMaj(n, n);
        for (int row = 0; row < n; row += 2) {
            for (int column = 0; column <= row; column += 2) {
                tile(a, row, a, column, product);
            }
        }
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < row; column++) {
                product.set(column, row, product.getReal(row, column), -product.getImag(row, column));
            }
        }
        return product;
    }

    /** At an odd edge the tile's two rows, or columns, are the same one. */
    private static void tile(ZMatrixRMaj a, int row, ZMatrixRMaj b, int column, ZMatrixRMaj product) {
        double[] x = a.data;
        double[] y = b.data;
        int length = 2 * a.numCols;
        int nextRow = Math.min(row + 1, a.numRows - 1);
        int nextColumn = Math.min(column + 1, b.numRows - 1);
        int x0 = row * length;
        int x1 = nextRow * length;
        int y0 = column * length;
        int y1 = nextColumn * length;
        double re00 = 0;
        double im00 = 0;
        double re01 = 0;
        double im01 = 0;
        double re10 = 0;
        double im10 = 0;
        double re11 = 0;
        double im11 = 0;
        for (int k = 0; k < length; k += 2) {
            double p = x[x0 + k];
            double q = x[x0 + k + 1];
            double r = x[x1 + k];
            double s = x[x1 + k + 1];
            double re = y[y0 + k];
            double im = y[y0 + k + 1];
            re00 += p * re + q * im;
            im00 += q * re - p * im;
            re10 += r * re + s * im;
            im10 += s * re - r * im;
            re = y[y1 + k];
            im = y[y1 + k + 1];
            re01 += p * re + q * im;
            im01 += q * re - p * im;
            re11 += r * re + s * im;
            im11 += s * re - r * im;
        }
        product.set(row, column, re00, im00);
        product.set(row, nextColumn, re01, im01);
        product.set(nextRow, column, re10, im10);
        product.set(nextRow, nextColumn, re11, im11);
    }
}
