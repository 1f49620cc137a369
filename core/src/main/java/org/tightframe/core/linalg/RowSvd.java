package org.tightframe.core.linalg;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * The singular value decomposition B = U·diag(values)·W of a complex matrix, by one-sided Jacobi rotations of its rows
 * (Hestenes' method). EJML has no complex SVD.
 *
 * <p>A rotation acts on each column by itself, so a tiny column keeps its relative accuracy. The eigenvalues of B·B†
 * would lose half the digits.
 *
 * @param left the unitary U
 * @param values one singular value for each row of B, in no order; 0 where the row vanishes
 * @param rows W, whose rows are orthonormal, but zero where the value is
 */
public record RowSvd(ZMatrixRMaj left, double[] values, ZMatrixRMaj rows) {
    private static final int MAX_SWEEPS = 40;

    /** A row whose squared length is below this share of the whole is what round-off leaves of a dependent one. */
    private static final double VANISHED = 1e-30;

    public static RowSvd of(ZMatrixRMaj matrix) {
        int n = matrix.numRows;
        // The eigenvectors of B·B† are a start from which few sweeps are left.
        ZMatrixRMaj turn = Matrices.adjoint(
                HermitianEigen.decompose(Hermitian.outer(matrix)).vectors());
        ZMatrixRMaj rows = Matrices.times(turn, matrix);
        double floor = VANISHED * Matrices.inner(matrix, matrix);
        double[] squares = new double[n];
        Arrays.setAll(squares, row -> square(rows, row));
        boolean moved = true;
        for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
            moved = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    moved |= squares[p] > floor && squares[q] > floor && orthogonalize(rows, turn, squares, p, q);
                }
            }
        }
        double[] values = new double[n];
        int width = 2 * rows.numCols;
        for (int row = 0; row < n; row++) {
            values[row] = squares[row] > floor ? Math.sqrt(squares[row]) : 0;
            double scale = values[row] > 0 ? 1 / values[row] : 0;
            for (int at = row * width; at < (row + 1) * width; at++) {
                rows.data[at] *= scale;
            }
        }
        return new RowSvd(Matrices.adjoint(turn), values, rows);
    }

    private static double square(ZMatrixRMaj matrix, int row) {
        int width = 2 * matrix.numCols;
        double sum = 0;
        for (int at = row * width; at < (row + 1) * width; at++) {
            sum += matrix.data[at] * matrix.data[at];
        }
        return sum;
    }

    private static boolean orthogonalize(ZMatrixRMaj rows, ZMatrixRMaj turn, double[] squares, int p, int q) {
        int width = 2 * rows.numCols;
        double[] data = rows.data;
        double re = 0;
        double im = 0;
        for (int a = p * width, b = q * width; a < (p + 1) * width; a += 2, b += 2) {
            re += data[a] * data[b] + data[a + 1] * data[b + 1];
            im += data[a + 1] * data[b] - data[a] * data[b + 1];
        }
        double overlap = Math.sqrt(re * re + im * im);
        if (overlap <= 1e-15 * Math.sqrt(width * squares[p] * squares[q])) {
            return false;
        }
        double cotangent = (squares[q] - squares[p]) / (2 * overlap);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = tangent * cosine / overlap;
        rotate(rows, p, q, cosine, sine * re, sine * im);
        rotate(turn, p, q, cosine, sine * re, sine * im);
        squares[p] = square(rows, p);
        squares[q] = square(rows, q);
        return true;
    }

    /** (row p, row q) becomes (c·p − s·q, conj(s)·p + c·q). */
    private static void rotate(ZMatrixRMaj matrix, int p, int q, double c, double sRe, double sIm) {
        int width = 2 * matrix.numCols;
        double[] data = matrix.data;
        for (int a = p * width, b = q * width; a < (p + 1) * width; a += 2, b += 2) {
            double pRe = data[a];
            double pIm = data[a + 1];
            double qRe = data[b];
            double qIm = data[b + 1];
            data[a] = c * pRe - sRe * qRe + sIm * qIm;
            data[a + 1] = c * pIm - sRe * qIm - sIm * qRe;
            data[b] = c * qRe + sRe * pRe + sIm * pIm;
            data[b + 1] = c * qIm + sRe * pIm - sIm * pRe;
        }
    }
}
