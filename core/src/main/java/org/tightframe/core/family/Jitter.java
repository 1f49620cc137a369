package org.tightframe.core.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Operand;

/**
 * One trial of a Monte Carlo tolerance analysis: small random rotations exp(−iH), with H from the Gaussian unitary
 * ensemble. A size σ turns any ket by an angle whose root mean square is σ, to first order, so it costs σ² of fidelity.
 * A trial draws the same directions whatever the size.
 */
public record Jitter(long seed, long trial) {
    /** Each state turned by a rotation of its own. */
    public List<Operand> states(List<PositiveOperator> states, double size) {
        Random random = Seeds.stream(seed, "state jitter", trial);
        List<Operand> turned = new ArrayList<>(states.size());
        for (PositiveOperator state : states) {
            turned.add(Kets.operand(state.sandwiched(rotation(state.dimension(), size, random))));
        }
        return turned;
    }

    /** All the operators turned by one rotation, so that they stay a measurement. */
    public List<PositiveOperator> detector(List<PositiveOperator> operators, double size) {
        ZMatrixRMaj rotation =
                rotation(operators.get(0).dimension(), size, Seeds.stream(seed, "detector jitter", trial));
        return operators.stream().map(operator -> operator.sandwiched(rotation)).toList();
    }

    /** The Hermitian part of a Gaussian matrix has E|Hⱼₖ|² = 1, and a ket can leave in n − 1 directions. */
    private static ZMatrixRMaj rotation(int n, double size, Random random) {
        ZMatrixRMaj hamiltonian = RandomStates.gaussian(n, n, random);
        Hermitian.symmetrize(hamiltonian);
        return Kets.evolution(Matrices.scaled(size / Math.sqrt(Math.max(1, n - 1)), hamiltonian));
    }
}
