package org.tightframe.core.setup;

import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Matrices;

/** A vector or a matrix as the user gave it, not yet checked: a state, a measurement operator or a Kraus operator. */
public final class Operand {
    private final ZMatrixRMaj entries;
    private final boolean vector;

    private Operand(ZMatrixRMaj entries, boolean vector) {
        this.entries = entries;
        this.vector = vector;
    }

    /** A real vector. */
    public static Operand ket(double... real) {
        return ket(real, new double[real.length]);
    }

    /** A complex vector. */
    public static Operand ket(double[] real, double[] imaginary) {
        if (real.length != imaginary.length) {
            throw new IllegalArgumentException(
                    real.length + " real parts but " + imaginary.length + " imaginary parts");
        }
        ZMatrixRMaj column = new ZMatrixRMaj(real.length, 1);
        for (int k = 0; k < real.length; k++) {
            column.set(k, 0, real[k], imaginary[k]);
        }
        return ket(column);
    }

    /** The entries of one column or one row, as a vector. They are read at evaluation and never changed. */
    public static Operand ket(ZMatrixRMaj line) {
        if (line.numCols != 1 && line.numRows != 1) {
            throw new IllegalArgumentException("a ket has one column, not " + line.numCols);
        }
        return new Operand(line.numCols == 1 ? line : Matrices.wrap(line.numCols, 1, line.data), true);
    }

    /** A matrix. It is read at evaluation and never changed. */
    public static Operand matrix(ZMatrixRMaj entries) {
        return new Operand(entries, false);
    }

    /** The entries; a vector is one column. */
    public ZMatrixRMaj entries() {
        return entries;
    }

    public boolean isVector() {
        return vector;
    }
}
