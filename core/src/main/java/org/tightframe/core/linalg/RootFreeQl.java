package org.tightframe.core.linalg;

/** Every eigenvalue, by the QL iteration of Pal, Walker and Kahan (Parlett, The Symmetric Eigenvalue Problem). */
final class RootFreeQl implements Iteration {
    private static final int MOST_STEPS = 300;

    private final double[] d;
    private final double[] squares;
    private final double negligible;

    /** The entries of {@code d} before this one are eigenvalues. */
    private int first;

    private int steps;

    RootFreeQl(Tridiagonal matrix) {
        d = matrix.diagonal().clone();
        squares = matrix.squares().clone();
        negligible = matrix.negligible();
    }

    /** In ascending order. */
    double[] values() {
        finish();
        return Ranking.sorted(d);
    }

    @Override
    public boolean step() {
        while (first < d.length && !(squares[first] > negligible)) {
            first++;
            steps = 0;
        }
        if (first == d.length) {
            return false;
        }
        int last = first + 1;
        while (squares[last] > negligible) {
            last++;
        }
        double half = (d[first + 1] - d[first]) / 2;
        double move = squares[first] / (half + Math.copySign(Math.sqrt(half * half + squares[first]), half));
        if (last == first + 1) {
            d[first] -= move;
            d[last] += move;
            first += 2;
            steps = 0;
        } else if (steps++ < MOST_STEPS) {
            chase(last, d[first] - move);
        } else {
            throw new ArithmeticException("the QL iteration did not converge at size " + d.length);
        }
        return true;
    }

    /** One QL step with Wilkinson's shift, in squared sines and cosines. */
    private void chase(int last, double shift) {
        double tiny = negligible * Householder.NEGLIGIBLE;
        double cosine = 1;
        double sine = 0;
        double gamma = d[last] - shift;
        double pivot = gamma * gamma;
        for (int k = last - 1; k >= first; k--) {
            double square = squares[k];
            double sum = pivot + square;
            squares[k + 1] = sine * sum;
            double inverse = 1 / sum;
            double previous = gamma;
            double numerator = pivot * (d[k] - shift) - square * previous;
            gamma = numerator * inverse;
            d[k + 1] = previous + (d[k] - gamma);
            double next = pivot > tiny ? gamma * (numerator / pivot) : cosine * square;
            cosine = pivot * inverse;
            sine = square * inverse;
            pivot = next;
        }
        squares[first] = sine * pivot;
        d[first] = shift + gamma;
    }
}
