package org.tightframe.core.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Priors;
import org.tightframe.core.setup.SymbolClass;

/**
 * Theorem 5's family of optima for priors in a dimension n ≤ m. Each likely symbol (class I1) has an axis of its own, the
 * tied ones (I2) share the other dimensions as any tight frame, and the rest (I3) are never detected.
 */
final class OptimalFamily {
    /** A frame vector of less squared length is round-off, and has no direction. */
    private static final double ABSENT = 1e-20;

    final Priors priors;
    final int n;
    final int[] likely;
    final int[] tied;

    OptimalFamily(Priors priors, int n) {
        this.priors = priors;
        this.n = n;
        likely = ofClass(SymbolClass.I1);
        tied = ofClass(SymbolClass.I2);
    }

    private int[] ofClass(SymbolClass wanted) {
        return IntStream.range(0, priors.size())
                .filter(i -> priors.classOf(i, n) == wanted)
                .toArray();
    }

    /** The dimensions that the tied symbols share. */
    int shared() {
        return n - likely.length;
    }

    /** Corollary 4.2: as many tied symbols as dimensions for them. */
    boolean isRigid() {
        return tied.length == shared();
    }

    /** Every symbol's frame vector, for a basis of the whole space and a frame of the tied symbols in its last axes. */
    List<ZMatrixRMaj> vectors(ZMatrixRMaj basis, ZMatrixRMaj frame) {
        List<ZMatrixRMaj> vectors = new ArrayList<>(Collections.nCopies(priors.size(), new ZMatrixRMaj(n, 1)));
        for (int k = 0; k < likely.length; k++) {
            vectors.set(likely[k], Matrices.columns(basis, k, k + 1));
        }
        ZMatrixRMaj placed = Matrices.times(Matrices.columns(basis, likely.length, n), frame);
        for (int k = 0; k < tied.length; k++) {
            vectors.set(tied[k], Matrices.columns(placed, k, k + 1));
        }
        return vectors;
    }

    /** The state along a frame vector; null if the vector vanishes, so that any state will do. */
    static @Nullable PositiveOperator state(ZMatrixRMaj vector) {
        double weight = Matrices.inner(vector, vector);
        return weight > ABSENT ? PositiveOperator.ofFactor(Matrices.scaled(1 / Math.sqrt(weight), vector)) : null;
    }

    /** The tight-frame setup of these vectors. A symbol that is never detected gets the state that {@code spare} gives. */
    static Design setup(List<ZMatrixRMaj> vectors, IntFunction<PositiveOperator> spare) {
        return new Design()
                .withStates(states(vectors, spare))
                .withPovm(vectors.stream().map(PositiveOperator::ofFactor).toList());
    }

    static List<PositiveOperator> states(List<ZMatrixRMaj> vectors, IntFunction<PositiveOperator> spare) {
        return IntStream.range(0, vectors.size())
                .mapToObj(i -> Objects.requireNonNullElseGet(state(vectors.get(i)), () -> spare.apply(i)))
                .toList();
    }

    /**
     * Theorem 7's state for the symbols that are never detected: Σ pᵢ·uᵢuᵢ†, normalised. Where the copies of that matrix
     * would not fit in a record, a ket with the same diagonal in its eigenbasis stands in. For orthogonal uᵢ it gives the
     * same posteriors.
     */
    static PositiveOperator dontCare(Priors priors, List<ZMatrixRMaj> vectors) {
        int n = vectors.get(0).numRows;
        List<ZMatrixRMaj> weighted = IntStream.range(0, vectors.size())
                .mapToObj(i -> Matrices.scaled(Math.sqrt(priors.get(i)), vectors.get(i)))
                .toList();
        ZMatrixRMaj mixture = Hermitian.outer(Matrices.beside(n, weighted));
        if (Hermitian.trace(mixture) <= ABSENT) {
            mixture = CommonOps_ZDRM.identity(n);
        }
        long copies = vectors.stream().filter(vector -> state(vector) == null).count();
        if (copies * n * n <= Design.ROOMY) {
            return PositiveOperator.ofMatrix(Matrices.scaled(1 / Hermitian.trace(mixture), mixture));
        }
        ZMatrixRMaj ket = new ZMatrixRMaj(n, 1);
        for (ZMatrixRMaj vector : weighted) {
            // Signs are chosen so that the terms never cancel.
            Matrices.addScaled(ket, Matrices.inner(ket, vector) < 0 ? -1 : 1, vector);
        }
        return Objects.requireNonNullElse(
                state(ket), PositiveOperator.ofFactor(Matrices.columns(CommonOps_ZDRM.identity(n), 0, 1)));
    }
}
