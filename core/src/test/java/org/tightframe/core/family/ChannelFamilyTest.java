package org.tightframe.core.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.tightframe.core.Samples;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Operand;
import org.tightframe.core.setup.Setup;

class ChannelFamilyTest {
    private static final ZMatrixRMaj QUTRIT =
            StateFamily.RANDOM_MIXED.states(1, 3, 1).get(0).entries();

    /** Bloch vector (0.2, 0.4, 0.6). */
    private static final ZMatrixRMaj QUBIT = new ZMatrixRMaj(new double[][] {{0.8, 0, 0.1, -0.2}, {0.1, 0.2, 0.2, 0}});

    private static ZMatrixRMaj through(List<Operand> kraus, ZMatrixRMaj state) {
        Setup setup = Setup.validate(
                new Candidate().states(List.of(Operand.matrix(state))).channel(kraus));
        assertThat(setup.warnings()).isEmpty();
        return setup.received().state(0).matrix();
    }

    private static ZMatrixRMaj through(ChannelFamily family, ZMatrixRMaj state, double... arguments) {
        return through(family.kraus("channel", state.numRows, arguments), state);
    }

    private static void assertBloch(ZMatrixRMaj state, double... expected) {
        assertThat(new double[] {
                    2 * state.getReal(1, 0), 2 * state.getImag(1, 0), state.getReal(0, 0) - state.getReal(1, 1)
                })
                .containsExactly(expected, within(1e-14));
    }

    @Test
    void depolarizingMixesInTheIdentity() {
        ZMatrixRMaj expected = Matrices.scaled(0.7, QUTRIT);
        Hermitian.addIdentity(expected, 0.1);
        assertThat(Samples.distance(through(ChannelFamily.DEPOLARIZING, QUTRIT, 0.3), expected))
                .isLessThan(1e-14);
    }

    @Test
    void qubitChannelsMoveTheBlochVectorAsKnown() {
        assertBloch(through(ChannelFamily.DEPHASING, QUBIT, 0.25), 0.15, 0.3, 0.6);
        assertBloch(through(ChannelFamily.AMPLITUDE_DAMPING, QUBIT, 0.36), 0.16, 0.32, 0.36 + 0.64 * 0.6);
        assertBloch(through(ChannelFamily.ROTATION, QUBIT, Math.PI / 2, 0), 0.2, -0.6, 0.4);
        assertBloch(through(ChannelFamily.ROTATION, QUBIT, Math.PI / 2), 0.6, 0.4, -0.2);
        assertBloch(through(ChannelFamily.ROTATION, QUBIT, Math.PI / 2, 2), -0.4, 0.2, 0.6);
    }

    @Test
    void twoExcitationsAreLostOrTurnedBinomially() {
        ZMatrixRMaj two = Samples.diagonal(0, 0, 1).entries();
        assertThat(Samples.distance(
                        through(ChannelFamily.AMPLITUDE_DAMPING, two, 0.2),
                        Samples.diagonal(0.04, 0.32, 0.64).entries()))
                .isLessThan(1e-14);
        assertThat(through(ChannelFamily.ROTATION, two, Math.PI / 3).getReal(1, 1))
                .isCloseTo(0.375, within(1e-14));
    }

    @Test
    void stagesActInOrderHoweverManyThereAre() {
        ChannelChain chain = new ChannelChain(2).then("a", ChannelFamily.ROTATION, Math.PI / 2);
        chain.then("b", ChannelFamily.AMPLITUDE_DAMPING, 0.36);
        for (int k = 0; k < 20; k++) {
            chain.then("c", ChannelFamily.DEPOLARIZING, 0.01);
        }
        double left = Math.pow(0.99, 20);
        assertBloch(through(chain.kraus(""), QUBIT), 0.48 * left, 0.32 * left, (0.36 - 0.64 * 0.2) * left);
        assertThat(chain.kraus("")).hasSizeLessThanOrEqualTo(16);
    }

    @Test
    void whatIsErasedStaysErased() {
        ChannelChain chain = new ChannelChain(2)
                .then("a", ChannelFamily.ERASURE, 0.2)
                .then("b", ChannelFamily.DEPOLARIZING, 1)
                .then("c", ChannelFamily.ERASURE, 0.5);
        assertThat(Samples.distance(
                        through(chain.kraus(""), QUBIT),
                        Samples.diagonal(0.2, 0.2, 0.6).entries()))
                .isLessThan(1e-14);
    }

    @Test
    void explicitOperatorsMayActOnTheFlag() {
        List<Operand> flagToZero = List.of(
                Samples.real(new double[] {1, 0, 0}, new double[] {0, 1, 0}),
                Samples.real(new double[] {0, 0, 1}, new double[3]));
        ChannelChain chain =
                new ChannelChain(2).then("a", ChannelFamily.ERASURE, 0.5).then("b", flagToZero);
        assertThat(chain.erases()).isFalse();
        assertBloch(through(chain.kraus(""), QUBIT), 0.1, 0.2, 0.8);
    }

    @Test
    void aChannelThatWouldFillTheHeapIsRefused() {
        assertThatThrownBy(() -> ChannelFamily.DEPOLARIZING.kraus("channel", 128, 0.1))
                .hasMessageContaining("Use a smaller dimension");
    }
}
