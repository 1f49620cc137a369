package org.tightframe.core.solve;

/** A problem that is valid, but too large for its solver. */
final class BeyondLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** An interior-point run that cannot afford this many steps is not worth starting. */
    private static final int LEAST_STEPS = 10;

    private BeyondLimitException(String message) {
        super(message, null, false, false);
    }

    /** Throws unless the interior-point method can take on m outcomes in dimension n. */
    static void check(int n, int m, Work work) {
        if (!affordable(n, m, work)) {
            int most = n - 1;
            while (most > 2 && !affordable(most, m, work)) {
                most--;
            }
            throw new BeyondLimitException(
                    "the states span " + n + " dimensions, and for " + m + " outcomes its limit is " + most);
        }
    }

    private static boolean affordable(int n, int m, Work work) {
        // Small problems are started even when no work is left, and come back with loose bounds.
        return InteriorPoint.fits(n, m) && LEAST_STEPS * InteriorPoint.stepCost(n, m) <= Math.max(work.left(), 1e9);
    }
}
