package org.tightframe.core.linalg;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** EJML's complex matrix operations as expressions: each returns a new matrix unless it says otherwise. */
public final class Matrices {
    private Matrices() {}

    /** A matrix over {@code data} itself: rows in order, real and imaginary parts interleaved. */
    public static ZMatrixRMaj wrap(int rows, int columns, double[] data) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(0, 0);
        matrix.data = data;
        matrix.numRows = rows;
        matrix.numCols = columns;
        return matrix;
    }

    /** A·B. */
    public static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        if (a.numCols > 0) {
            CommonOps_ZDRM.mult(a, b, product);
        }
        return product;
    }

    /** A†·B. */
    public static ZMatrixRMaj adjointTimes(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numCols, b.numCols);
        if (a.numRows > 0) {
            CommonOps_ZDRM.multTransA(a, b, product);
        }
        return product;
    }

    /** A·B†. */
    public static ZMatrixRMaj timesAdjoint(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numRows);
        CommonOps_ZDRM.multTransB(a, b, product);
        return product;
    }

    /** A†. */
    public static ZMatrixRMaj adjoint(ZMatrixRMaj a) {
        return CommonOps_ZDRM.transposeConjugate(a, null);
    }

    /** factor·A. */
    public static ZMatrixRMaj scaled(double factor, ZMatrixRMaj a) {
        ZMatrixRMaj result = new ZMatrixRMaj(a.numRows, a.numCols);
        addScaled(result, factor, a);
        return result;
    }

    /** Adds factor·A to {@code sum} in place. */
    public static void addScaled(ZMatrixRMaj sum, double factor, ZMatrixRMaj a) {
        double[] to = sum.data;
        double[] from = a.data;
        for (int k = 0, length = a.getDataLength(); k < length; k++) {
            to[k] += factor * from[k];
        }
    }

    /** A·diag(factors). */
    public static ZMatrixRMaj scaleColumns(ZMatrixRMaj a, double[] factors) {
        ZMatrixRMaj result = new ZMatrixRMaj(a.numRows, a.numCols);
        int at = 0;
        for (int row = 0; row < a.numRows; row++) {
            for (int column = 0; column < a.numCols; column++, at += 2) {
                result.data[at] = a.data[at] * factors[column];
                result.data[at + 1] = a.data[at + 1] * factors[column];
            }
        }
        return result;
    }

    /** Columns {@code from} up to but not including {@code to}. */
    public static ZMatrixRMaj columns(ZMatrixRMaj a, int from, int to) {
        int width = to - from;
        ZMatrixRMaj result = new ZMatrixRMaj(a.numRows, width);
        for (int row = 0; row < a.numRows; row++) {
            System.arraycopy(a.data, 2 * (row * a.numCols + from), result.data, 2 * row * width, 2 * width);
        }
        return result;
    }

    /** The blocks side by side. Each has the given number of rows. */
    public static ZMatrixRMaj beside(int rows, List<ZMatrixRMaj> blocks) {
        int width = blocks.stream().mapToInt(block -> block.numCols).sum();
        ZMatrixRMaj result = new ZMatrixRMaj(rows, width);
        int column = 0;
        for (ZMatrixRMaj block : blocks) {
            int length = 2 * block.numCols;
            for (int row = 0; row < rows; row++) {
                System.arraycopy(block.data, row * length, result.data, 2 * (row * width + column), length);
            }
            column += block.numCols;
        }
        return result;
    }

    /** Re Tr(A†B). For Hermitian matrices it is Tr(AB); for A = B, the squared Frobenius norm. */
    public static double inner(ZMatrixRMaj a, ZMatrixRMaj b) {
        double[] x = a.data;
        double[] y = b.data;
        double real = 0;
        double imaginary = 0;
        for (int k = 0, length = a.getDataLength(); k < length; k += 2) {
            real += x[k] * y[k];
            imaginary += x[k + 1] * y[k + 1];
        }
        return real + imaginary;
    }

    /** The largest magnitude of a real or an imaginary part. */
    public static double largestPart(ZMatrixRMaj a) {
        double largest = 0;
        for (int k = 0, length = a.getDataLength(); k < length; k++) {
            largest = Math.max(largest, Math.abs(a.data[k]));
        }
        return largest;
    }
}
