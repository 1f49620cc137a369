package org.tightframe.core.linalg;

import org.jspecify.annotations.Nullable;

/**
 * Work on one small matrix, in steps. A step is a chain of roots and divisions that wait for one another, so matrices
 * take turns: the processor then overlaps their chains. The results are the same either way.
 */
interface Iteration {
    /** Takes a step; false if none was needed. It tests the last step's outcome, not its own, which would mean waiting. */
    boolean step();

    default void finish() {
        boolean going = true;
        while (going) {
            going = step();
        }
    }

    /** Finishes them all. A null needs no work. */
    static void inTurns(@Nullable Iteration[] iterations) {
        for (boolean going = true; going; ) {
            going = false;
            for (Iteration iteration : iterations) {
                going |= iteration != null && iteration.step();
            }
        }
    }
}
