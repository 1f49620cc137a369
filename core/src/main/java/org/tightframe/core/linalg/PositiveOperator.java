package org.tightframe.core.linalg;

import java.lang.invoke.VarHandle;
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
    // Computed when first needed. Threads may each compute one, and the fence in remember keeps any from seeing half of
    // it.
    private double @Nullable [] eigenvalues;
    private @Nullable Tridiagonal reduced;
    private double @Nullable [] packed;
    private @Nullable Double top;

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
                Tridiagonal tridiagonal = reduced();
                known = tridiagonal == null ? HermitianEigen.values(data) : tridiagonal.values();
            } else if (data.numCols <= 1) {
                known = new double[] {trace()};
            } else {
                known = HermitianEigen.values(Matrices.adjointTimes(data, data));
            }
            eigenvalues = remember(known);
        }
        return known;
    }

    private static <T> T remember(T value) {
        VarHandle.releaseFence();
        return value;
    }

    /** The tridiagonal form, where that is the cheap way to part of the spectrum. */
    private @Nullable Tridiagonal reduced() {
        if (factored || data.numRows <= 2) {
            return null;
        }
        Tridiagonal known = reduced;
        if (known == null) {
            known = Householder.reduce(data);
            reduced = known;
        }
        return known;
    }

    /** The largest eigenvalue. */
    public double top() {
        Tridiagonal tridiagonal = reduced();
        if (tridiagonal == null) {
            double[] values = eigenvalues();
            return values[values.length - 1];
        }
        Double known = top;
        if (known == null) {
            known = tridiagonal.top();
            top = known;
        }
        return known;
    }

    /** Whether the largest eigenvalue lies further than this above the next. */
    public boolean hasSimpleTop(double gap) {
        Tridiagonal tridiagonal = reduced();
        if (tridiagonal != null) {
            return tridiagonal.countBelow(top() - gap) == dimension() - 1;
        }
        double[] values = eigenvalues();
        return dimension() == 1 || top() - (values.length == 1 ? 0 : values[values.length - 2]) > gap;
    }

    /** Whether some eigenvalue lies below this negative bound. */
    public boolean reachesBelow(double bound) {
        Tridiagonal tridiagonal = reduced();
        return tridiagonal == null ? eigenvalues()[0] < bound : tridiagonal.countBelow(bound) > 0;
    }

    public double trace() {
        return factored ? Matrices.inner(data, data) : Hermitian.trace(data);
    }

    /** Tr(AB): the probability of an outcome in a state. */
    public double overlap(PositiveOperator other) {
        if (!factored && !other.factored && data.numRows == 2) {
            double[] a = data.data;
            double[] b = other.data.data;
            return a[0] * b[0] + a[6] * b[6] + 2 * (a[2] * b[2] + a[3] * b[3]);
        }
        if (factored && other.factored) {
            ZMatrixRMaj amplitudes = Matrices.adjointTimes(data, other.data);
            return Matrices.inner(amplitudes, amplitudes);
        }
        if (factored) {
            return Matrices.inner(data, Matrices.times(other.data, data));
        }
        if (other.factored) {
            return other.overlap(this);
        }
        double diagonal = 0;
        for (int at = 0; at < data.getDataLength(); at += 2 * data.numCols + 2) {
            diagonal += data.data[at] * other.data.data[at];
        }
        double[] below = packed();
        return diagonal + 2 * Matrices.dot(below, other.packed(), below.length);
    }

    /** The entries below the diagonal, in a row: an overlap then takes half the products. */
    private double[] packed() {
        double[] known = packed;
        if (known == null) {
            int n = data.numRows;
            known = new double[n * (n - 1)];
            for (int row = 1; row < n; row++) {
                System.arraycopy(data.data, 2 * row * n, known, row * (row - 1), 2 * row);
            }
            packed = remember(known);
        }
        return known;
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
