package org.tightframe.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.Operand;

/** Seeded complex matrices, states and measurements for tests. Gram-Schmidt builds them, not the eigensolver. */
public final class Samples {
    private final Random random;

    public Samples(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    public int between(int least, int greatest) {
        return least + random.nextInt(greatest - least + 1);
    }

    public double uniform() {
        return random.nextDouble();
    }

    public ZMatrixRMaj gaussian(int rows, int columns) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
        Arrays.setAll(matrix.data, k -> random.nextGaussian());
        return matrix;
    }

    /** Orthonormal columns; there must be at least as many rows. */
    public ZMatrixRMaj isometry(int rows, int columns) {
        List<ZMatrixRMaj> done = new ArrayList<>();
        while (done.size() < columns) {
            ZMatrixRMaj next = gaussian(rows, 1);
            for (int pass = 0; pass < 2; pass++) {
                for (ZMatrixRMaj earlier : done) {
                    Matrices.addScaled(next, -1, Matrices.times(earlier, Matrices.adjointTimes(earlier, next)));
                }
            }
            done.add(normalized(next));
        }
        return Matrices.beside(rows, done);
    }

    public static ZMatrixRMaj normalized(ZMatrixRMaj matrix) {
        return Matrices.scaled(1 / Math.sqrt(Matrices.inner(matrix, matrix)), matrix);
    }

    public ZMatrixRMaj ket(int n) {
        return normalized(gaussian(n, 1));
    }

    public ZMatrixRMaj density(int n, int rank) {
        return Hermitian.outer(normalized(gaussian(n, rank)));
    }

    /** Kets and density matrices of any rank, mixed together. */
    public List<Operand> states(int n, int m) {
        return Stream.generate(
                        () -> random.nextInt(3) == 0 ? Operand.ket(ket(n)) : Operand.matrix(density(n, between(1, n))))
                .limit(m)
                .toList();
    }

    /** The blocks of a random isometry, each with the given number of rows. */
    public List<ZMatrixRMaj> kraus(int input, int output, int count) {
        ZMatrixRMaj wide = Matrices.adjoint(isometry(output * count, input));
        return IntStream.range(0, count)
                .mapToObj(k -> Matrices.adjoint(Matrices.columns(wide, k * output, (k + 1) * output)))
                .toList();
    }

    /** A measurement with k outcomes: vectors when rank one was drawn, matrices otherwise. */
    public List<Operand> povm(int n, int k) {
        int rank = between((n + k - 1) / k, n);
        return kraus(n, rank, k).stream()
                .map(Matrices::adjoint)
                .map(factor -> rank == 1 ? Operand.ket(factor) : Operand.matrix(Hermitian.outer(factor)))
                .toList();
    }

    /** Unsorted priors; half the time with ties and zeros. */
    public double[] priors(int m) {
        boolean coarse = random.nextBoolean();
        double[] weights = new double[m];
        Arrays.setAll(weights, i -> coarse ? random.nextInt(3) : 0.01 + random.nextDouble());
        weights[random.nextInt(m)] += 1;
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    public int[] permutation(int size) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    /** A real matrix from its rows. */
    public static Operand real(double[]... rows) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows.length, rows[0].length);
        CommonOps_ZDRM.convert(new DMatrixRMaj(rows), matrix);
        return Operand.matrix(matrix);
    }

    public static Operand diagonal(double... entries) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(entries.length, entries.length);
        for (int k = 0; k < entries.length; k++) {
            matrix.setReal(k, k, entries[k]);
        }
        return Operand.matrix(matrix);
    }

    /** The largest difference between two matrices' parts. */
    public static double distance(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj difference = a.copy();
        Matrices.addScaled(difference, -1, b);
        return Matrices.largestPart(difference);
    }
}
