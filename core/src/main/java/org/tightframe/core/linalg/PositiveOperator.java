package org.tightframe.core.linalg;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A positive semidefinite operator: a state or a measurement operator.
 *
 * <p>It is held either as a matrix or as a factor F of F·F†. A ket stays a one-column factor, so it costs n numbers and
 * not n², and its rank is exact. The matrices that go in and come out are shared, not copied: never change them.
 */
public final class PositiveOperator {
    /** Eigenvalues of a matrix below this share of its largest are round-off, and are left out of its factor. */
    private static final double RANK_CUTOFF = 1e-14;

    private final ZMatrixRMaj data;
    private final boolean factored;
    private volatile double @Nullable [] eigenvalues;

    private PositiveOperator(ZMatrixRMaj data, boolean factored) {
        this.data = data;
        this.factored = factored;
    }

    /** From a Hermitian matrix. Validation looks at {@link #eigenvalues} to see whether it really is positive. */
    public static PositiveOperator ofMatrix(ZMatrixRMaj hermitian) {
        return new PositiveOperator(hermitian, false);
    }

    /** F·F†, for an F with n rows and any number of columns. */
    public static PositiveOperator ofFactor(ZMatrixRMaj factor) {
        return factor.numCols > factor.numRows ? ofMatrix(Hermitian.outer(factor)) : new PositiveOperator(factor, true);
    }

    public static PositiveOperator zero(int dimension) {
        return ofFactor(new ZMatrixRMaj(dimension, 0));
    }

    /** The sum, which stays factored while that is the smaller form. */
    public static PositiveOperator sum(int dimension, List<PositiveOperator> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        if (terms.stream().allMatch(term -> term.factored)
                && terms.stream().mapToInt(PositiveOperator::width).sum() < dimension) {
            return ofFactor(Matrices.beside(
                    dimension, terms.stream().map(term -> term.data).toList()));
        }
        ZMatrixRMaj sum = new ZMatrixRMaj(dimension, dimension);
        terms.forEach(term -> term.addTo(sum, 1));
        return ofMatrix(sum);
    }

    public int dimension() {
        return data.numRows;
    }

    /** The number of columns held, which bounds the rank. */
    public int width() {
        return data.numCols;
    }

    /** Whether {@link #factor} costs nothing. */
    public boolean isFactored() {
        return factored;
    }

    public ZMatrixRMaj matrix() {
        return factored ? Hermitian.outer(data) : data;
    }

    /** An F with F·F† equal to this operator, and as many columns as its rank if it was held as a matrix. */
    public ZMatrixRMaj factor() {
        if (factored) {
            return data;
        }
        Spectrum spectrum = HermitianEigen.decompose(data);
        // A negative eigenvalue shows how large the noise in the entries is; positive ones of that size are noise too.
        double noise = Math.min(-4 * spectrum.min(), 1e-6 * spectrum.max());
        int first = spectrum.countUpTo(Math.max(0, Math.max(RANK_CUTOFF * spectrum.max(), noise)));
        double[] roots = Arrays.stream(spectrum.values(), first, dimension())
                .map(Math::sqrt)
                .toArray();
        return Matrices.scaleColumns(spectrum.columns(first, dimension()), roots);
    }

    /** The eigenvalues, ascending, computed once. Zeros that a factor's shape implies are left out. */
    public double[] eigenvalues() {
        double[] known = eigenvalues;
        if (known == null) {
            if (!factored) {
                known = HermitianEigen.values(data);
            } else if (data.numCols <= 1) {
                known = new double[] {trace()};
            } else {
                known = HermitianEigen.values(Matrices.adjointTimes(data, data));
            }
            eigenvalues = known;
        }
        return known;
    }

    /** The largest eigenvalue. */
    public double top() {
        double[] values = eigenvalues();
        return values[values.length - 1];
    }

    /** How far the largest eigenvalue lies above the next; infinite in dimension 1. */
    public double topGap() {
        double[] values = eigenvalues();
        if (dimension() == 1) {
            return Double.POSITIVE_INFINITY;
        }
        return values.length == 1 ? values[0] : values[values.length - 1] - values[values.length - 2];
    }

    public double trace() {
        return factored ? Matrices.inner(data, data) : Hermitian.trace(data);
    }

    /** Tr(AB): the probability of an outcome in a state. */
    public double overlap(PositiveOperator other) {
        if (factored && other.factored) {
            ZMatrixRMaj amplitudes = Matrices.adjointTimes(data, other.data);
            return Matrices.inner(amplitudes, amplitudes);
        }
        if (factored) {
            return Matrices.inner(data, Matrices.times(other.data, data));
        }
        return other.factored ? other.overlap(this) : Matrices.inner(data, other.data);
    }

    /** Adds weight times this operator to {@code sum} in place. */
    public void addTo(ZMatrixRMaj sum, double weight) {
        Matrices.addScaled(sum, weight, matrix());
    }

    public PositiveOperator scaled(double weight) {
        return new PositiveOperator(Matrices.scaled(factored ? Math.sqrt(weight) : weight, data), factored);
    }

    /** K·A·K†; K may be rectangular. */
    public PositiveOperator sandwiched(ZMatrixRMaj k) {
        return factored ? ofFactor(Matrices.times(k, data)) : ofMatrix(Hermitian.sandwich(k, data));
    }
}
