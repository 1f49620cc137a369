package org.tightframe.core.setup;

import java.util.Arrays;
import java.util.List;
import org.tightframe.core.text.Names;

/** A figure to optimise over all measurements. */
public enum Objective {
    /** The greatest probability of correct detection. */
    MIN_ERROR("minError"),
    /** The supremum of the worst posterior. */
    MAXIMIN_POSTERIOR("maximinPosterior"),
    /** The greatest least probability of detecting a symbol. */
    MINIMAX("minimax"),
    /** The greatest probability of correct detection with no wrong answers. */
    UNAMBIGUOUS("unambiguous"),
    /** The least error in naming a symbol that was not sent. */
    EXCLUSION("exclusion");

    private final String label;

    Objective(String label) {
        this.label = label;
    }

    /** The name that candidates and results use. */
    public String label() {
        return label;
    }

    /**
     * The objective with this label, in any letter case.
     *
     * @throws InvalidInputException at {@code path}, with the valid choices
     */
    public static Objective named(String label, String path) {
        for (Objective objective : values()) {
            if (objective.label.equalsIgnoreCase(label)) {
                return objective;
            }
        }
        List<String> known = Arrays.stream(values()).map(Objective::label).toList();
        throw new InvalidInputException("unknown-solver", path, Names.unknown("solver", label, known));
    }
}
