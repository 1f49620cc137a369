package org.tightframe.core.family;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Operand;

/** Seeded random states. Each symbol has a stream of its own, so adding a symbol leaves the others as they were. */
final class RandomStates {
    private RandomStates() {}

    static List<Operand> pure(int symbols, int dimension, long seed) {
        return IntStream.range(0, symbols)
                .mapToObj(symbol -> Kets.unit(gaussian(dimension, 1, Seeds.stream(seed, "state", symbol))))
                .toList();
    }

    static List<Operand> mixed(int symbols, int dimension, long seed, int rank, String path) {
        if (rank > dimension) {
            throw new InvalidInputException(
                    "bad-parameter",
                    path + ".rank",
                    "Found " + rank + " in dimension " + dimension + ". Give a rank no larger than the dimension.");
        }
        Kets.requireRoom(path, symbols, dimension, dimension);
        return IntStream.range(0, symbols)
                .mapToObj(symbol ->
                        gaussian(dimension, rank == 0 ? dimension : rank, Seeds.stream(seed, "state", symbol)))
                .map(factor -> Matrices.scaled(1 / Matrices.inner(factor, factor), Hermitian.outer(factor)))
                .map(Operand::matrix)
                .toList();
    }

    /** Real and imaginary parts are independent, each with variance 1. */
    static ZMatrixRMaj gaussian(int rows, int columns, Random random) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
        Arrays.setAll(matrix.data, k -> random.nextGaussian());
        return matrix;
    }
}
