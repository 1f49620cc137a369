package org.tightframe.core.family;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Operand;

/** Symmetric informationally complete sets, in the dimensions where they have short exact forms. */
final class Sics {
    /** Dimension 4, in the basis where the Weyl-Heisenberg group only permutes and rephases. x² = 2 + √5, j = −i. */
    private static final List<String> FOUR = List.of(
            "x+++", "x+--", "x-+-", "x--+", "ix+j", "ix-i", "jx+i", "jx-j", "iix-", "ijx+", "jix+", "jjx-", "i+jx",
            "i-ix", "j+ix", "j-jx");

    private Sics() {}

    static List<Operand> of(int dimension, String path) {
        return switch (dimension) {
            case 2 -> tetrahedron();
            case 3 -> hesse();
            case 4 -> FOUR.stream().map(Sics::spelled).toList();
            case 8 -> hoggar();
            default ->
                throw new InvalidInputException(
                        "bad-parameter",
                        path + ".dimension",
                        "Found " + dimension + "; expected 2, 3, 4 or 8. For another SIC, give its kets.");
        };
    }

    private static List<Operand> tetrahedron() {
        ZMatrixRMaj kets = new ZMatrixRMaj(2, 4);
        kets.set(0, 0, 1, 0);
        for (int k = 1; k < 4; k++) {
            kets.set(0, k, Math.sqrt(1.0 / 3), 0);
            Kets.setPhase(kets, 1, k, Math.sqrt(2.0 / 3), k - 1, 3);
        }
        return Kets.columns(kets);
    }

    /** The shifts and clock phases of (0, 1, −1)/√2. */
    private static List<Operand> hesse() {
        ZMatrixRMaj kets = new ZMatrixRMaj(3, 9);
        for (int k = 0; k < 9; k++) {
            kets.set((k / 3 + 1) % 3, k, Math.sqrt(0.5), 0);
            Kets.setPhase(kets, (k / 3 + 2) % 3, k, -Math.sqrt(0.5), k, 3);
        }
        return Kets.columns(kets);
    }

    private static Operand spelled(String letters) {
        ZMatrixRMaj ket = new ZMatrixRMaj(4, 1);
        for (int k = 0; k < 4; k++) {
            char letter = letters.charAt(k);
            if (letter == 'x') {
                ket.set(k, 0, Math.sqrt(2 + Math.sqrt(5)), 0);
            } else {
                Kets.setPhase(ket, k, 0, 1, "+i-j".indexOf(letter), 4);
            }
        }
        return Kets.unit(ket);
    }

    /** The orbit of (−1 + 2i, 1, …, 1)/√12 under the Pauli operators of three qubits. */
    private static List<Operand> hoggar() {
        ZMatrixRMaj kets = new ZMatrixRMaj(8, 64);
        for (int k = 0; k < 64; k++) {
            for (int row = 0; row < 8; row++) {
                double size = (Integer.bitCount(row & k) % 2 == 0 ? 1 : -1) / Math.sqrt(12);
                boolean marked = row == k / 8;
                kets.set(row, k, marked ? -size : size, marked ? 2 * size : 0);
            }
        }
        return Kets.columns(kets);
    }
}
