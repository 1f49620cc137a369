package org.tightframe.core.linalg;

/**
 * The largest eigenvalue, by Laguerre's iteration on the characteristic polynomial p. From above the roots it descends to
 * the top one, cubically if that is simple; if not, the whole spectrum is computed instead.
 */
final class Laguerre implements Iteration {
    private static final int MOST_STEPS = 7;

    private final Tridiagonal matrix;
    private final double reach;
    private final double unit;
    private double x;
    private int steps;
    private double lastStep = 1;
    private double lastSlope = 1;

    /** The last step in units of the distance to the other roots; the error left is the step times its square. */
    private double nearness = 1;

    Laguerre(Tridiagonal matrix) {
        this.matrix = matrix;
        double[] diagonal = matrix.diagonal();
        int n = diagonal.length;
        double mean = 0;
        for (double entry : diagonal) {
            mean += entry;
        }
        mean /= n;
        double spread = 0;
        for (int k = 0; k < n; k++) {
            spread += (diagonal[k] - mean) * (diagonal[k] - mean) + 2 * matrix.squares()[k];
        }
        // No eigenvalue lies further above the mean than this (Samuelson's inequality); it is also the unit of length.
        reach = Math.sqrt(spread * (n - 1) / n);
        unit = 1 / reach;
        x = mean + reach;
    }

    double top() {
        finish();
        return isSound() && hasArrived() ? x : matrix.values()[matrix.diagonal().length - 1];
    }

    private boolean isSound() {
        return lastSlope > 1e-100 && lastSlope < 1e100;
    }

    private boolean hasArrived() {
        return Math.abs(lastStep) * nearness * nearness < 1e-16 && nearness < 1e-3;
    }

    @Override
    public boolean step() {
        if (hasArrived() || !isSound() || steps == MOST_STEPS) {
            return false;
        }
        double[] diagonal = matrix.diagonal();
        double[] squares = matrix.squares();
        int n = diagonal.length;
        double p = (x - diagonal[0]) * unit;
        double slope = 1;
        double bend = 0;
        double minorP = 1;
        double minorSlope = 0;
        double minorBend = 0;
        for (int k = 1; k < n; k++) {
            double distance = (x - diagonal[k]) * unit;
            double square = squares[k - 1] * unit * unit;
            double nextBend = distance * bend + (2 * slope - square * minorBend);
            double nextSlope = distance * slope + (p - square * minorSlope);
            double nextP = distance * p - square * minorP;
            minorP = p;
            minorSlope = slope;
            minorBend = bend;
            p = nextP;
            slope = nextSlope;
            bend = nextBend;
        }
        lastStep = n * p / (slope + Math.sqrt(Math.abs((n - 1) * ((n - 1) * slope * slope - n * p * bend))));
        lastSlope = slope;
        nearness = Math.abs(lastStep * bend / slope);
        x -= lastStep * reach;
        steps++;
        return true;
    }
}
