package org.tightframe.core.linalg;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** EJML's complex matrix operations as expressions: each returns a new matrix unless it says otherwise. */
public final class Matrices {
    /** The length of a 2×2 matrix's data. */
    private static final int QUBIT = 8;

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
        return RowProducts.of(a, b, false);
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
        // Given a constant length the JIT unrolls the loop, whose set-up would cost a qubit more than its arithmetic.
        if (a.getDataLength() == QUBIT) {
            addScaled(sum.data, factor, a.data, QUBIT);
        } else {
            addScaled(sum.data, factor, a.data, a.getDataLength());
        }
    }

    private static void addScaled(double[] to, double factor, double[] from, int length) {
        for (int k = 0; k < length; k++) {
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
        return a.getDataLength() == QUBIT ? dot(a.data, b.data, QUBIT) : dot(a.data, b.data, a.getDataLength());
    }

    /** Σ x·y over an even number of entries. */
    static double dot(double[] x, double[] y, int length) {
        // Four sums, so that no addition waits for the one before it.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int k = 0;
        for (; k < length - 2; k += 4) {
            first += x[k] * y[k];
            second += x[k + 1] * y[k + 1];
            third += x[k + 2] * y[k + 2];
            fourth += x[k + 3] * y[k + 3];
        }
        if (k < length) {
            first += x[k] * y[k];
            second += x[k + 1] * y[k + 1];
        }
        return (first + second) + (third + fourth);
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
