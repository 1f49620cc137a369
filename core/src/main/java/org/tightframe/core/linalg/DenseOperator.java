package org.tightframe.core.linalg;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** An operator held as its matrix. It is reduced to tridiagonal form once, and each question costs only what it needs. */
final class DenseOperator extends PositiveOperator {
    private final ZMatrixRMaj matrix;
    private @Nullable Tridiagonal reduced;
    private double @Nullable [] eigenvalues;
    private double @Nullable [] packed;
    private @Nullable Double top;

    DenseOperator(ZMatrixRMaj matrix) {
        this.matrix = matrix;
    }

    @Override
    public int dimension() {
        return matrix.numRows;
    }

    @Override
    public ZMatrixRMaj matrix() {
        return matrix;
    }

    /** Null for a matrix that is too small, or too oddly scaled, to gain from it. */
    private @Nullable Tridiagonal reduced() {
        Tridiagonal known = reduced;
        if (known == null && matrix.numRows > 2) {
            known = Householder.reduce(matrix);
            reduced = known;
        }
        return known;
    }

    @Override
    public double[] eigenvalues() {
        double[] known = eigenvalues;
        if (known == null) {
            Tridiagonal tridiagonal = reduced();
            known = tridiagonal == null ? HermitianEigen.values(matrix) : tridiagonal.values();
            eigenvalues = published(known);
        }
        return known;
    }

    @Override
    public double top() {
        Double known = top;
        if (known == null) {
            Tridiagonal tridiagonal = reduced();
            known = tridiagonal == null ? super.top() : tridiagonal.top();
            top = known;
        }
        return known;
    }

    /** Finds the eigenvalues of each of these dense operators, and leaves them with it. */
    static void findEigenvalues(List<PositiveOperator> operators) {
        @Nullable RootFreeQl[] searches = new RootFreeQl[operators.size()];
        for (int i = 0; i < searches.length; i++) {
            DenseOperator operator = (DenseOperator) operators.get(i);
            Tridiagonal tridiagonal = operator.eigenvalues == null ? operator.reduced() : null;
            searches[i] = tridiagonal == null ? null : new RootFreeQl(tridiagonal);
        }
        Iteration.inTurns(searches);
        for (int i = 0; i < searches.length; i++) {
            RootFreeQl search = searches[i];
            if (search != null) {
                ((DenseOperator) operators.get(i)).eigenvalues = published(search.values());
            }
        }
    }

    /** The same for the largest alone. */
    static void findTops(List<PositiveOperator> operators) {
        @Nullable Laguerre[] searches = new Laguerre[operators.size()];
        for (int i = 0; i < searches.length; i++) {
            DenseOperator operator = (DenseOperator) operators.get(i);
            Tridiagonal tridiagonal = operator.top == null ? operator.reduced() : null;
            searches[i] = tridiagonal == null ? null : new Laguerre(tridiagonal);
        }
        Iteration.inTurns(searches);
        for (int i = 0; i < searches.length; i++) {
            Laguerre search = searches[i];
            if (search != null) {
                ((DenseOperator) operators.get(i)).top = search.top();
            }
        }
    }

    @Override
    public boolean hasSimpleTop(double gap) {
        Tridiagonal tridiagonal = reduced();
        return tridiagonal == null ? super.hasSimpleTop(gap) : tridiagonal.countBelow(top() - gap) == dimension() - 1;
    }

    @Override
    public boolean reachesBelow(double bound) {
        Tridiagonal tridiagonal = reduced();
        return tridiagonal == null ? super.reachesBelow(bound) : tridiagonal.countBelow(bound) > 0;
    }

    @Override
    public double trace() {
        return Hermitian.trace(matrix);
    }

    @Override
    public double overlap(PositiveOperator other) {
        if (!(other instanceof DenseOperator dense)) {
            return other.overlap(this);
        }
        double[] entries = packed();
        return Matrices.dot(entries, dense.packed(), entries.length);
    }

    /** Every overlap between two lists of dense operators. Two of each at a time, a number is loaded once for two products. */
    static void overlaps(List<PositiveOperator> rows, List<PositiveOperator> columns, double[][] table) {
        double[][] right = new double[columns.size()][];
        for (int j = 0; j < right.length; j++) {
            right[j] = ((DenseOperator) columns.get(j)).packed();
        }
        for (int i = 0; i < rows.size(); i += 2) {
            int nextRow = Math.min(i + 1, rows.size() - 1);
            double[] a = ((DenseOperator) rows.get(i)).packed();
            double[] b = ((DenseOperator) rows.get(nextRow)).packed();
            for (int j = 0; j < right.length; j += 2) {
                int nextColumn = Math.min(j + 1, right.length - 1);
                double[] c = right[j];
                double[] d = right[nextColumn];
                double ac = 0;
                double ad = 0;
                double bc = 0;
                double bd = 0;
                for (int k = 0; k < a.length; k++) {
                    ac += a[k] * c[k];
                    ad += a[k] * d[k];
                    bc += b[k] * c[k];
                    bd += b[k] * d[k];
                }
                table[i][j] = ac;
                table[i][nextColumn] = ad;
                table[nextRow][j] = bc;
                table[nextRow][nextColumn] = bd;
            }
        }
    }

    /** The n² real numbers of the matrix, scaled so that an overlap is their plain product; padded to an even count. */
    private double[] packed() {
        double[] known = packed;
        if (known == null) {
            int n = matrix.numRows;
            known = new double[n * n + n % 2];
            for (int row = 0; row < n; row++) {
                for (int k = 0; k < 2 * row; k++) {
                    known[row * row + k] = Math.sqrt(2) * matrix.data[2 * row * n + k];
                }
                known[row * (row + 2)] = matrix.data[2 * row * (n + 1)];
            }
            packed = published(known);
        }
        return known;
    }
}
