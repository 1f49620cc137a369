package org.tightframe.core.family;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.setup.Operand;

/**
 * The states of a family.
 *
 * @param frame vectors whose outer products sum to the identity, where the states are a tight frame of unequal weights
 */
public record CodeStates(List<Operand> states, @Nullable List<Operand> frame) {
    /** States with no frame of their own. */
    public static CodeStates of(List<Operand> states) {
        return new CodeStates(states, null);
    }
}
