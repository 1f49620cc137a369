package org.tightframe.core.family;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.linalg.Spectrum;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Operand;

/** The small constructions that the families share. */
final class Kets {
    /** Complex numbers in one field of a setup that a family builds: 64 MiB. */
    private static final long MOST_ENTRIES = 1L << 22;

    private Kets() {}

    static Operand real(double angle) {
        return Operand.ket(Math.cos(angle), Math.sin(angle));
    }

    static Operand basis(int dimension, int index) {
        double[] entries = new double[dimension];
        entries[index] = 1;
        return Operand.ket(entries);
    }

    static Operand unit(ZMatrixRMaj column) {
        return Operand.ket(Matrices.scaled(1 / Math.sqrt(Matrices.inner(column, column)), column));
    }

    static List<Operand> columns(ZMatrixRMaj matrix) {
        return IntStream.range(0, matrix.numCols)
                .mapToObj(k -> Operand.ket(Matrices.columns(matrix, k, k + 1)))
                .toList();
    }

    /** Sets an entry to size·exp(2πi·turns/order). Quarter turns are exact. */
    static void setPhase(ZMatrixRMaj matrix, int row, int column, double size, long turns, long order) {
        double angle = 2 * Math.PI * Math.floorMod(turns, order) / order;
        boolean quarter = 4 * turns % order == 0;
        double re = Math.cos(angle);
        double im = Math.sin(angle);
        matrix.set(row, column, size * (quarter ? Math.rint(re) : re), size * (quarter ? Math.rint(im) : im));
    }

    /** exp(−iH). */
    static ZMatrixRMaj evolution(ZMatrixRMaj hamiltonian) {
        Spectrum spectrum = HermitianEigen.decompose(hamiltonian);
        int n = hamiltonian.numRows;
        ZMatrixRMaj phases = new ZMatrixRMaj(n, n);
        for (int k = 0; k < n; k++) {
            phases.set(k, k, Math.cos(spectrum.values()[k]), -Math.sin(spectrum.values()[k]));
        }
        return Matrices.timesAdjoint(Matrices.times(spectrum.vectors(), phases), spectrum.vectors());
    }

    /** An operator in the form that a candidate takes; a ket stays a ket. */
    static Operand operand(PositiveOperator operator) {
        return operator.isFactored() && operator.width() == 1
                ? Operand.ket(operator.factor())
                : Operand.matrix(operator.matrix());
    }

    /** A few numbers can ask for gigabytes. */
    static void requireRoom(String path, long operators, int rows, int columns) {
        if (operators * rows * columns > MOST_ENTRIES) {
            throw new InvalidInputException(
                    "too-large",
                    path,
                    "This takes " + operators + " matrices of " + rows + "x" + columns + "; the limit is "
                            + MOST_ENTRIES + " entries in all. Use a smaller dimension.");
        }
    }
}
