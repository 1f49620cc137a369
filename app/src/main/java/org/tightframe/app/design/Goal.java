package org.tightframe.app.design;

import java.util.stream.Stream;
import org.tightframe.avro.Candidate;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.text.Names;

/** What {@code design} can make, by the names that {@code --make} takes. */
enum Goal {
    PSEUDO_CLASSICAL("pseudoClassical", Start.PRIORS),
    RANDOM("random", Start.PRIORS),
    WEIGHTED("weighted", Start.PRIORS),
    BEST_STATES("bestStates", Start.DETECTOR),
    BEST_ASSIGNMENT("bestAssignment", Start.DETECTOR),
    PRETTY_GOOD("prettyGood", Start.STATES),
    MAX_CONFIDENCE("maxConfidence", Start.STATES),
    MIN_ERROR("minError", Start.STATES),
    MAXIMIN_POSTERIOR("maximinPosterior", Start.STATES),
    MINIMAX("minimax", Start.STATES),
    UNAMBIGUOUS("unambiguous", Start.STATES),
    EXCLUSION("exclusion", Start.STATES),
    NEARBY("nearby", Start.SETUP),
    JOINT("joint", Start.CHANNEL);

    /** The part of the input that a design starts from. */
    enum Start {
        PRIORS,
        DETECTOR,
        STATES,
        SETUP,
        CHANNEL
    }

    final String label;
    final Start start;

    Goal(String label, Start start) {
        this.label = label;
        this.start = start;
    }

    /** In any letter case, with or without hyphens. */
    static Goal named(String name) {
        String plain = name.replaceAll("[-_ ]", "");
        return Stream.of(values())
                .filter(goal -> goal.label.equalsIgnoreCase(plain))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "unknown-design",
                        "--make",
                        Names.unknown(
                                "design",
                                name,
                                Stream.of(values()).map(goal -> goal.label).toList())));
    }

    /** Without {@code --make}, the design supplies what the input lacks. */
    static Goal suitedTo(Candidate given, boolean seeded) {
        if (given.getStates() != null) {
            return given.getPovm() == null ? MIN_ERROR : NEARBY;
        }
        if (given.getPovm() != null) {
            return BEST_STATES;
        }
        if (given.getChannel() != null) {
            return JOINT;
        }
        return seeded ? RANDOM : PSEUDO_CLASSICAL;
    }
}
