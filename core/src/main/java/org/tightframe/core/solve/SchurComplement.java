package org.tightframe.core.solve;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * The matrix of H ↦ Σᵢ (XᵢHZᵢ + ZᵢHXᵢ)/2 on Hermitian H, built in m·n⁴ real multiply-adds.
 *
 * <p>A Hermitian H has the n² real coordinates h = Re H + Im H, which keep inner products. With G(p, q) = Σᵢ (x_p·z_q +
 * z_p·x_q), the entry for (a, b) and (c, d) is [G(ac, bd) + G(ca, db) + G(ad, cb) − G(da, bc)]/4.
 */
final class SchurComplement {
    private final int n;
    private final double[][] xThenZ;
    private final double[][] zThenX;
    private final SymmetricMatrix moments;
    private final SymmetricMatrix matrix;

    SchurComplement(int n, int terms) {
        this.n = n;
        xThenZ = new double[2 * terms][n * n];
        zThenX = new double[2 * terms][];
        Arrays.setAll(zThenX, k -> xThenZ[k ^ 1]);
        moments = new SymmetricMatrix(n * n);
        matrix = new SymmetricMatrix(n * n);
    }

    /** Writes the real coordinates of a Hermitian matrix. */
    static void flatten(ZMatrixRMaj hermitian, double[] coordinates) {
        for (int k = 0; k < coordinates.length; k++) {
            coordinates[k] = hermitian.data[2 * k] + hermitian.data[2 * k + 1];
        }
    }

    /** The Hermitian matrix with these coordinates. */
    static ZMatrixRMaj unflatten(double[] coordinates, int n) {
        ZMatrixRMaj hermitian = new ZMatrixRMaj(n, n);
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                double entry = coordinates[a * n + b];
                double mirrored = coordinates[b * n + a];
                hermitian.set(a, b, (entry + mirrored) / 2, (entry - mirrored) / 2);
            }
        }
        return hermitian;
    }

    void setTerm(int index, ZMatrixRMaj x, ZMatrixRMaj z) {
        flatten(x, xThenZ[2 * index]);
        flatten(z, xThenZ[2 * index + 1]);
    }

    /** The matrix for the terms as last set. The next call overwrites it. */
    SymmetricMatrix assemble() {
        moments.clear();
        moments.addOuterProducts(0.25, xThenZ, zThenX);
        for (int a = 0; a < n; a++) {
            for (int c = 0; c <= a; c++) {
                for (int b = 0; b < n; b++) {
                    double[] row = matrix.row(a * n + b);
                    for (int d = 0, end = c < a ? n : b + 1; d < end; d++) {
                        row[c * n + d] = moments.get(a * n + c, b * n + d)
                                + moments.get(c * n + a, d * n + b)
                                + moments.get(a * n + d, c * n + b)
                                - moments.get(d * n + a, b * n + c);
                    }
                }
            }
        }
        return matrix;
    }
}
