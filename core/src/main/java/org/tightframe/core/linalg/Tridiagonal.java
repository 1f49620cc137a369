package org.tightframe.core.linalg;

/**
 * A symmetric tridiagonal matrix, which tells as much of its spectrum as is asked: a count, the top, or all of it.
 *
 * @param squares the squared off-diagonal entries: entry k couples rows k and k + 1, and the last is 0
 * @param negligible a square that moves no eigenvalue by as much as round-off does
 */
record Tridiagonal(double[] diagonal, double[] squares, double negligible) {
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

    double top() {
        return new Laguerre(this).top();
    }

    /** All the eigenvalues, ascending. */
    double[] values() {
        return new RootFreeQl(this).values();
    }
}
