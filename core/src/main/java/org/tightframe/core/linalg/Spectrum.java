package org.tightframe.core.linalg;

import java.util.function.DoubleUnaryOperator;
import org.ejml.data.ZMatrixRMaj;

/**
 * The eigendecomposition A = V·diag(values)·V† of a Hermitian matrix.
 *
 * @param values the eigenvalues, ascending
 * @param vectors the unitary V; column k belongs to {@code values[k]}
 */
public record Spectrum(double[] values, ZMatrixRMaj vectors) {
    public double min() {
        return values[0];
    }

    public double max() {
        return values[values.length - 1];
    }

    /** The matrix function V·diag(f(values))·V†. */
    public ZMatrixRMaj map(DoubleUnaryOperator f) {
        int n = values.length;
        double[] weights = new double[n];
        for (int k = 0; k < n; k++) {
            weights[k] = f.applyAsDouble(values[k]);
        }
        ZMatrixRMaj result = Matrices.timesAdjoint(Matrices.scaleColumns(vectors, weights), vectors);
        Hermitian.symmetrize(result);
        return result;
    }

    /** The eigenvectors of {@code values[from]} up to but not including {@code values[to]}, as columns. */
    public ZMatrixRMaj columns(int from, int to) {
        return Matrices.columns(vectors, from, to);
    }

    /** How many eigenvalues are at most {@code threshold}; they come first. */
    public int countUpTo(double threshold) {
        int count = 0;
        while (count < values.length && values[count] <= threshold) {
            count++;
        }
        return count;
    }
}
