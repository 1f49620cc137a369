package org.tightframe.core.setup;

import java.util.ArrayList;
import java.util.List;
import org.tightframe.core.text.Numbers;

/** The rule for a defect in one candidate: round-off passes in silence, a small one is repaired, the rest rejected. */
final class Defects {
    private final double repairLimit;
    private final List<Finding> warnings = new ArrayList<>(0);

    Defects(double repairLimit) {
        this.repairLimit = repairLimit;
    }

    static boolean isRoundOff(double size) {
        return size <= Limits.ROUND_OFF;
    }

    /** A defect typed at the limit, such as a trace of 0.98, counts as within it. */
    boolean isRepairable(double size) {
        return size <= repairLimit + 1e-12;
    }

    /** Records that a defect is being repaired, or rejects the candidate if the defect is too large. */
    void repairOrReject(String code, String path, double size, String found, String repair, String remedy) {
        if (!isRepairable(size)) {
            throw new InvalidInputException(
                    code,
                    path,
                    found + ". The defect of " + Numbers.brief(size) + " is past the repairLimit of "
                            + Numbers.brief(repairLimit) + ". " + remedy + ".");
        }
        warn(code, path, found + ": a defect of " + Numbers.brief(size) + ". " + repair + ".");
    }

    void warn(String code, String path, String message) {
        warnings.add(new Finding(code, path, message));
    }

    List<Finding> warnings() {
        return warnings;
    }
}
