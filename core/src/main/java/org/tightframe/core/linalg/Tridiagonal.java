package org.tightframe.core.linalg;

/**
 * A symmetric tridiagonal matrix, which tells as much of its spectrum as is asked: a count, the top, or all of it.
 *
 * @param squares the squared off-diagonal entries: entry k couples rows k and k + 1, and the last is 0
 * @param negligible a square that moves no eigenvalue by as much as round-off does
 */
record Tridiagonal(double[] diagonal, double[] squares, double negligible) {
    private static final int MOST_STEPS = 300;
    private static final int MOST_LAGUERRE_STEPS = 7;

    /** How many eigenvalues lie below x: by Sylvester's law of inertia, the negative pivots of T − x·I. */
    int countBelow(double x) {
        int count = 0;
        double carried = 0;
        for (int k = 0; k < diagonal.length; k++) {
            double pivot = diagonal[k] - x - carried;
            count += pivot < 0 ? 1 : 0;
            carried = squares[k] / (pivot == 0 ? negligible : pivot);
        }
        return count;
    }

    /**
     * The largest eigenvalue, by Laguerre's iteration on the characteristic polynomial p. From above the roots it descends
     * to the top one, cubically if that is simple; if not, the whole spectrum is computed instead.
     */
    double top() {
        int n = diagonal.length;
        double mean = 0;
        for (double entry : diagonal) {
            mean += entry;
        }
        mean /= n;
        double spread = 0;
        for (int k = 0; k < n; k++) {
            spread += (diagonal[k] - mean) * (diagonal[k] - mean) + 2 * squares[k];
        }
        // No eigenvalue lies further above the mean than this (Samuelson's inequality); it is also the unit of length.
        double reach = Math.sqrt(spread * (n - 1) / n);
        double unit = 1 / reach;
        double x = mean + reach;
        for (int iteration = 0; iteration < MOST_LAGUERRE_STEPS; iteration++) {
            double p = (x - diagonal[0]) * unit;
            double slope = 1;
            double bend = 0;
            double lastP = 1;
            double lastSlope = 0;
            double lastBend = 0;
            for (int k = 1; k < n; k++) {
                double distance = (x - diagonal[k]) * unit;
                double square = squares[k - 1] * unit * unit;
                double nextBend = distance * bend + (2 * slope - square * lastBend);
                double nextSlope = distance * slope + (p - square * lastSlope);
                double nextP = distance * p - square * lastP;
                lastP = p;
                lastSlope = slope;
                lastBend = bend;
                p = nextP;
                slope = nextSlope;
                bend = nextBend;
            }
            double step = n * p / (slope + Math.sqrt(Math.abs((n - 1) * ((n - 1) * slope * slope - n * p * bend))));
            if (!(slope > 1e-100 && slope < 1e100)) {
                break;
            }
            x -= step * reach;
            // The step in units of the distance to the other roots; the error left is the step times its square.
            double nearness = Math.abs(step * bend / slope);
            if (nearness < 1e-3 && Math.abs(step) * nearness * nearness < 1e-16) {
                return x;
            }
        }
        return values()[n - 1];
    }

    /**
     * All the eigenvalues, ascending, by the root-free QL iteration of Pal, Walker and Kahan (Parlett, The Symmetric
     * Eigenvalue Problem).
     */
    double[] values() {
        double[] values = diagonal.clone();
        diagonalize(values, squares.clone(), negligible);
        return Ranking.sorted(values);
    }

    /** Leaves the eigenvalues in {@code d}. */
    private static void diagonalize(double[] d, double[] squares, double negligible) {
        int steps = 0;
        for (int first = 0; first < d.length - 1; ) {
            int last = first;
            while (squares[last] > negligible) {
                last++;
            }
            if (last == first) {
                first++;
                steps = 0;
                continue;
            }
            double half = (d[first + 1] - d[first]) / 2;
            double move = squares[first] / (half + Math.copySign(Math.sqrt(half * half + squares[first]), half));
            if (last == first + 1) {
                d[first] -= move;
                d[last] += move;
                first += 2;
                steps = 0;
            } else if (steps++ < MOST_STEPS) {
                step(d, squares, first, last, d[first] - move, negligible * Householder.NEGLIGIBLE);
            } else {
                throw new ArithmeticException("the QL iteration did not converge at size " + d.length);
            }
        }
    }

    /** One QL step with Wilkinson's shift, in squared sines and cosines. */
    private static void step(double[] d, double[] squares, int first, int last, double shift, double tiny) {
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
