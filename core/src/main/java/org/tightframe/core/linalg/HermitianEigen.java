package org.tightframe.core.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.decompose.hessenberg.TridiagonalDecompositionHouseholder_ZDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Eigenvalues and eigenvectors of complex Hermitian matrices, to within round-off of the matrix's norm.
 *
 * <p>EJML reduces A to a Hermitian tridiagonal T = Q†AQ. A diagonal unitary D turns T's off-diagonal entries into their
 * moduli, so that D†TD is real, and EJML's symmetric QR algorithm finds its eigenvectors Z. Those of A are QDZ.
 */
public final class HermitianEigen {
    /** Relative to the largest entry. Dropping less than this keeps EJML's squares from underflowing. */
    private static final double NEGLIGIBLE = 1e-30;

    private HermitianEigen() {}

    /** The eigenvalues in ascending order. The argument is left unchanged. */
    public static double[] values(ZMatrixRMaj matrix) {
        if (matrix.numRows == 1) {
            return new double[] {matrix.data[0]};
        }
        if (matrix.numRows == 2) {
            double[] a = matrix.data;
            double mean = (a[0] + a[6]) / 2;
            double radius = norm((a[0] - a[6]) / 2, a[2], a[3]);
            return new double[] {mean - radius, mean + radius};
        }
        Tridiagonal reduced = Householder.reduce(matrix);
        return reduced == null ? valuesByEjml(matrix) : reduced.values();
    }

    /** The same by EJML alone, which copes with any scale and is what the hand-written kernel is measured against. */
    public static double[] valuesByEjml(ZMatrixRMaj matrix) {
        return new Reduction(matrix).values();
    }

    /** The eigenvalues in ascending order, with orthonormal eigenvectors. The argument is left unchanged. */
    public static Spectrum decompose(ZMatrixRMaj matrix) {
        if (matrix.numRows == 1) {
            return new Spectrum(values(matrix), CommonOps_ZDRM.identity(1));
        }
        return matrix.numRows == 2 ? qubit(matrix) : new Reduction(matrix).spectrum();
    }

    /** The top eigenvector of [[z, b], [b*, −z]] is (r + z, b*) or (b, r − z); the one that cannot cancel is used. */
    private static Spectrum qubit(ZMatrixRMaj matrix) {
        double[] a = matrix.data;
        double z = (a[0] - a[6]) / 2;
        double radius = norm(z, a[2], a[3]);
        if (radius == 0) {
            return new Spectrum(values(matrix), CommonOps_ZDRM.identity(2));
        }
        double large = radius + Math.abs(z);
        double length = norm(large, a[2], a[3]);
        double c = large / length;
        double re = a[2] / length;
        double im = a[3] / length;
        double[] vectors =
                z >= 0 ? new double[] {-re, -im, c, 0, c, 0, re, -im} : new double[] {c, 0, re, im, -re, im, c, 0};
        return new Spectrum(values(matrix), Matrices.wrap(2, 2, vectors));
    }

    static double norm(double x, double y, double z) {
        double square = x * x + y * y + z * z;
        return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : Math.hypot(x, Math.hypot(y, z));
    }

    /** One matrix, scaled by a power of two and reduced to real tridiagonal form. */
    private static final class Reduction {
        private final int n;
        private final double scale;
        private final double[] diagonal;
        private final double[] moduli;
        private final double[] offDiagonal;
        // A new one for each matrix: EJML's workspace does not always grow with the size.
        private final TridiagonalDecompositionHouseholder_ZDRM householder =
                new TridiagonalDecompositionHouseholder_ZDRM();

        Reduction(ZMatrixRMaj matrix) {
            n = matrix.numRows;
            scale = Math.scalb(1.0, Math.max(-1022, Math.getExponent(Matrices.largestPart(matrix))));
            ZMatrixRMaj work = new ZMatrixRMaj(n, n);
            for (int k = 0; k < 2 * n * n; k++) {
                double entry = matrix.data[k] / scale;
                work.data[k] = Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
            }
            householder.decompose(work);
            double[] complexDiagonal = new double[2 * n];
            offDiagonal = new double[2 * n];
            householder.getDiagonal(complexDiagonal, offDiagonal);
            diagonal = new double[n];
            moduli = new double[n];
            for (int k = 0; k < n; k++) {
                diagonal[k] = complexDiagonal[2 * k];
                double modulus = Math.sqrt(
                        offDiagonal[2 * k] * offDiagonal[2 * k] + offDiagonal[2 * k + 1] * offDiagonal[2 * k + 1]);
                moduli[k] = modulus < NEGLIGIBLE ? 0 : modulus;
            }
        }

        double[] values() {
            diagonalize(null);
            Arrays.sort(diagonal);
            return diagonal;
        }

        Spectrum spectrum() {
            ZMatrixRMaj phased = householder.getQ(null, false);
            applyPhases(phased);
            DMatrixRMaj rotations = CommonOps_DDRM.identity(n);
            diagonalize(rotations);
            int[] order = Ranking.ascending(diagonal);
            double[] values = new double[n];
            ZMatrixRMaj vectors = new ZMatrixRMaj(n, n);
            for (int k = 0; k < n; k++) {
                values[k] = diagonal[order[k]];
                for (int row = 0; row < n; row++) {
                    double re = 0;
                    double im = 0;
                    for (int j = 0; j < n; j++) {
                        double z = rotations.data[order[k] * n + j];
                        re += phased.data[2 * (row * n + j)] * z;
                        im += phased.data[2 * (row * n + j) + 1] * z;
                    }
                    vectors.set(row, k, re, im);
                }
            }
            return new Spectrum(values, vectors);
        }

        /** Multiplies Q by D, where d₀ = 1 and d_k = d_(k−1) · conj(T[k−1][k]) / |T[k−1][k]|. */
        private void applyPhases(ZMatrixRMaj q) {
            double re = 1;
            double im = 0;
            for (int k = 1; k < n; k++) {
                if (moduli[k - 1] > 0) {
                    double c = offDiagonal[2 * k - 2] / moduli[k - 1];
                    double s = -offDiagonal[2 * k - 1] / moduli[k - 1];
                    double next = re * c - im * s;
                    im = re * s + im * c;
                    re = next;
                }
                for (int at = 2 * k; at < 2 * n * n; at += 2 * n) {
                    double old = q.data[at];
                    q.data[at] = old * re - q.data[at + 1] * im;
                    q.data[at + 1] = old * im + q.data[at + 1] * re;
                }
            }
        }

        /** Leaves the eigenvalues in {@code diagonal}, and the eigenvectors in the rows of {@code rotations}. */
        private void diagonalize(@Nullable DMatrixRMaj rotations) {
            SymmetricQREigenHelper_DDRM steps = new SymmetricQREigenHelper_DDRM();
            steps.init(diagonal, moduli, n);
            if (rotations != null) {
                steps.setQ(rotations);
            }
            SymmetricQrAlgorithm_DDRM algorithm = new SymmetricQrAlgorithm_DDRM(steps);
            algorithm.setMaxIterations(1000);
            if (!algorithm.process(n, null, null)) {
                throw new ArithmeticException("the QR algorithm did not converge on a matrix of size " + n);
            }
            for (int k = 0; k < n; k++) {
                diagonal[k] *= scale;
            }
        }
    }
}
