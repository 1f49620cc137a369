package org.tightframe.core.solve;

/**
 * An allowance of arithmetic, counted in real multiply-adds. It stands in for a clock, so that a replay stops at the
 * same step and gives the same result.
 */
final class Work {
    private double left;

    Work(double allowance) {
        left = allowance;
    }

    /** The cost of a complex product of these sizes. */
    static double product(double rows, double inner, double columns) {
        return 4 * rows * inner * columns + 200;
    }

    /** The cost of a Hermitian eigendecomposition. */
    static double spectrum(double n) {
        return 50 * n * n * n + 2000 * n;
    }

    /** The cost of forming a Hermitian matrix and testing whether it is positive. */
    static double cholesky(double n) {
        return n * n * (n + 40);
    }

    void spend(double cost) {
        left -= cost;
    }

    double left() {
        return left;
    }

    boolean isSpent() {
        return left <= 0;
    }
}
