package org.tightframe.core.evaluation;

import org.jspecify.annotations.Nullable;
import org.tightframe.core.setup.Detector;
import org.tightframe.core.setup.Setup;
import org.tightframe.core.solve.Optimum;

/** The optimality checks, each to within the candidate's tolerance. */
public final class Verdict {
    private final boolean optimal;
    private final boolean tightFrame;
    private final boolean pseudoClassical;
    private final boolean statesOptimal;
    private final @Nullable Boolean measurementOptimal;

    Verdict(Setup setup, Detector detector, DetectorFigures figures, LinkFigures link, @Nullable Optimum minError) {
        double tolerance = setup.tolerance();
        double offFrame = detector.inconclusive().trace();
        boolean allOrNothing = true;
        for (int i = 0; i < detector.symbols(); i++) {
            offFrame += detector.operator(i).trace() - link.hit(i);
            allOrNothing &= figures.top(i) <= tolerance || figures.top(i) >= 1 - tolerance;
        }
        optimal = setup.priors().ceiling(detector.dimension()) - link.pd() <= tolerance;
        tightFrame = offFrame <= tolerance;
        pseudoClassical = tightFrame && allOrNothing;
        statesOptimal = figures.pdBestStates() - link.pd() <= tolerance;
        if (minError != null && minError.upper() - link.pd() <= tolerance) {
            measurementOptimal = true;
        } else if (minError != null && minError.lower() - link.pd() > tolerance) {
            measurementOptimal = false;
        } else {
            measurementOptimal = null;
        }
    }

    /** pd reaches the ceiling (Theorem 2). */
    public boolean optimal() {
        return optimal;
    }

    /** Every operator has rank one at most, and its state lies along it (Theorem 3). */
    public boolean tightFrame() {
        return tightFrame;
    }

    /** A tight frame that sends some symbols by orthogonal states and discards the rest. */
    public boolean pseudoClassical() {
        return pseudoClassical;
    }

    /** No states do better with this detector (Theorem 1). */
    public boolean statesOptimal() {
        return statesOptimal;
    }

    /** No detector does better with these states; null when the bounds on minError are missing or do not decide. */
    public @Nullable Boolean measurementOptimal() {
        return measurementOptimal;
    }
}
