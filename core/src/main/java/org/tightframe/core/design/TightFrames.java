package org.tightframe.core.design;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.RowSvd;

/** Tight frames: matrices with orthonormal rows, whose columns u sum to the identity as Σ u·u†. */
final class TightFrames {
    /** A squared length this close to 0 or 1 is taken as exactly that. */
    private static final double EXTREME = 1e-9;

    private static final int MOST_SCALINGS = 2000;

    private TightFrames() {}

    /** The first rows of the Fourier matrix: the trine for 3 vectors in the plane, BB84's states for 4. */
    static ZMatrixRMaj harmonic(int dimension, int count) {
        ZMatrixRMaj frame = new ZMatrixRMaj(dimension, count);
        double length = 1 / Math.sqrt(count);
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column < count; column++) {
                double angle = 2 * Math.PI * (row * column % count) / count;
                frame.set(row, column, length * tidy(StrictMath.cos(angle)), length * tidy(StrictMath.sin(angle)));
            }
        }
        return frame;
    }

    private static double tidy(double part) {
        return Math.abs(part) < 1e-15 ? 0 : part;
    }

    /** Uniform over all frames of this shape. */
    static ZMatrixRMaj random(int dimension, int count, Random random) {
        ZMatrixRMaj gaussian = new ZMatrixRMaj(dimension, count);
        Arrays.setAll(gaussian.data, k -> random.nextGaussian());
        return nearest(gaussian);
    }

    /** The frame nearest to a matrix in the Frobenius norm: its polar factor, completed where it lacks rank. */
    static ZMatrixRMaj nearest(ZMatrixRMaj matrix) {
        if (matrix.numRows == 0) {
            return matrix;
        }
        RowSvd svd = RowSvd.of(matrix);
        ZMatrixRMaj rows = svd.rows();
        int width = 2 * rows.numCols;
        Random random = new Random(0);
        for (int row = 0; row < rows.numRows; row++) {
            if (svd.values()[row] == 0) {
                ZMatrixRMaj fill = new ZMatrixRMaj(1, rows.numCols);
                Arrays.setAll(fill.data, k -> random.nextGaussian());
                for (int pass = 0; pass < 2; pass++) {
                    Matrices.addScaled(fill, -1, Matrices.times(Matrices.timesAdjoint(fill, rows), rows));
                }
                ZMatrixRMaj unit = Matrices.scaled(1 / Math.sqrt(Matrices.inner(fill, fill)), fill);
                System.arraycopy(unit.data, 0, rows.data, row * width, width);
            }
        }
        return Matrices.times(svd.left(), rows);
    }

    /**
     * A frame whose columns have these squared lengths. By the Schur-Horn theorem there is one whenever they lie between 0
     * and 1 and sum to the dimension. A column of length 1 is orthogonal to all others (Lemma 1), so it takes an axis.
     */
    static ZMatrixRMaj withWeights(int dimension, double[] weights) {
        ZMatrixRMaj frame = new ZMatrixRMaj(dimension, weights.length);
        int axes = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] >= 1 - EXTREME) {
                frame.setReal(axes++, i, 1);
            }
        }
        int[] sharing = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > EXTREME && weights[i] < 1 - EXTREME)
                .toArray();
        ZMatrixRMaj shared = interior(
                dimension - axes,
                Arrays.stream(sharing).mapToDouble(i -> weights[i]).toArray());
        for (int row = 0; row < shared.numRows; row++) {
            for (int k = 0; k < sharing.length; k++) {
                frame.set(axes + row, sharing[k], shared.getReal(row, k), shared.getImag(row, k));
            }
        }
        return frame;
    }

    /**
     * For weights strictly between 0 and 1: scales the columns of a generic frame and makes it tight again, until their
     * lengths are right. Scaling one column by t multiplies the odds of its weight by t², and half of that step is stable
     * when all columns take it at once.
     */
    private static ZMatrixRMaj interior(int dimension, double[] weights) {
        int count = weights.length;
        if (dimension == 0 || dimension == count || Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
            return harmonic(dimension, count);
        }
        ZMatrixRMaj frame = random(dimension, count, new Random(0));
        double[] scales = new double[count];
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_SCALINGS; round++) {
            double miss = 0;
            for (int i = 0; i < count; i++) {
                double weight = weight(frame, i);
                miss += Math.abs(weight - weights[i]);
                double odds = weights[i] * Math.max(1 - weight, 1e-16) / (weight * (1 - weights[i]));
                scales[i] = Math.sqrt(Math.sqrt(Math.min(100, Math.max(0.01, odds))));
            }
            if (miss < 1e-6 && miss >= before) {
                break;
            }
            before = miss;
            frame = Matrices.scaleColumns(frame, scales);
            frame = Matrices.times(
                    HermitianEigen.decompose(Hermitian.outer(frame)).map(value -> 1 / Math.sqrt(value)), frame);
        }
        return frame;
    }

    /** A column's squared length. */
    static double weight(ZMatrixRMaj frame, int column) {
        ZMatrixRMaj vector = Matrices.columns(frame, column, column + 1);
        return Matrices.inner(vector, vector);
    }
}
