package org.tightframe.core.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.RowSvd;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Operand;

/** Tight frames: m vectors in n ≤ m dimensions whose outer products sum to the identity. */
final class Frames {
    private Frames() {}

    static CodeStates harmonic(int symbols, int dimension, String path) {
        requireSpanning(symbols, dimension, path);
        ZMatrixRMaj kets = new ZMatrixRMaj(dimension, symbols);
        for (int row = 0; row < dimension; row++) {
            for (int symbol = 0; symbol < symbols; symbol++) {
                Kets.setPhase(kets, row, symbol, 1 / Math.sqrt(dimension), (long) row * symbol, symbols);
            }
        }
        return CodeStates.of(Kets.columns(kets));
    }

    /** The polar factor of a Gaussian matrix has Haar-distributed orthonormal rows. */
    static CodeStates random(int symbols, int dimension, long seed, String path) {
        requireSpanning(symbols, dimension, path);
        RowSvd svd = RowSvd.of(RandomStates.gaussian(dimension, symbols, Seeds.stream(seed, "frame", 0)));
        List<Operand> frame = Kets.columns(Matrices.times(svd.left(), svd.rows()));
        return new CodeStates(
                frame.stream().map(vector -> Kets.unit(vector.entries())).toList(), frame);
    }

    /** A symbol that is given up has a zero vector in the frame, and is sent as the first basis state. */
    static CodeStates pseudoClassical(int symbols, int dimension, double @Nullable [] priors, String path) {
        requireSpanning(symbols, dimension, path);
        double[] weights = priors == null || priors.length != symbols ? new double[symbols] : priors;
        List<Integer> likeliest = IntStream.range(0, symbols)
                .boxed()
                .sorted(Comparator.comparingDouble(symbol -> -weights[symbol]))
                .limit(dimension)
                .sorted()
                .toList();
        List<Operand> states = new ArrayList<>(Collections.nCopies(symbols, Kets.basis(dimension, 0)));
        List<Operand> frame = new ArrayList<>(Collections.nCopies(symbols, Operand.ket(new double[dimension])));
        for (int k = 0; k < dimension; k++) {
            states.set(likeliest.get(k), Kets.basis(dimension, k));
            frame.set(likeliest.get(k), Kets.basis(dimension, k));
        }
        return new CodeStates(states, frame);
    }

    private static void requireSpanning(int symbols, int dimension, String path) {
        if (symbols < dimension) {
            throw new InvalidInputException(
                    "bad-parameter",
                    path + ".symbols",
                    "Found " + symbols + " symbols in dimension " + dimension
                            + ", too few to span it. A tight frame needs at least as many symbols as dimensions.");
        }
    }
}
