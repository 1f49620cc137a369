package org.tightframe.core.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.tightframe.core.Samples.diagonal;
import static org.tightframe.core.Samples.real;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tightframe.core.Samples;
import org.tightframe.core.linalg.PositiveOperator;

class ValidationTest {
    private static final List<Operand> BASIS = List.of(Operand.ket(1, 0), Operand.ket(0, 1));

    private static Candidate basis() {
        return new Candidate().states(BASIS).povm(BASIS);
    }

    private static Candidate withState(Operand second) {
        return basis().states(List.of(BASIS.get(0), second));
    }

    private static Operand skewed(double by) {
        return real(new double[] {0.5, 2 * by}, new double[] {0, 0.5});
    }

    static Stream<Arguments> rejected() {
        return Stream.of(
                Arguments.of(new Candidate(), "nothing-to-evaluate", "", "states"),
                Arguments.of(basis().states(List.of()), "empty", "states", "at least one"),
                Arguments.of(basis().priors(1, -0.1), "bad-prior", "priors[1]", "-0.1"),
                Arguments.of(basis().priors(0, 0), "bad-prior", "priors", "positive"),
                Arguments.of(basis().priors(1, Double.NaN), "not-finite", "priors[1]", "NaN"),
                Arguments.of(basis().priors(1, 1, 1), "count-mismatch", "priors", "3 priors for 2"),
                Arguments.of(withState(Operand.ket(0, 0)), "zero-state", "states[1]", "zero"),
                Arguments.of(withState(Operand.ket(0, 0, 1)), "dimension-mismatch", "states[1]", "dimension 3"),
                Arguments.of(withState(diagonal(1, Double.NaN)), "not-finite", "states[1][1][1]", "NaN"),
                Arguments.of(withState(diagonal(1, 1)), "bad-trace", "states[1]", "trace is 2"),
                Arguments.of(withState(diagonal(1.1, -0.1)), "not-positive", "states[1]", "-0.1"),
                Arguments.of(withState(skewed(0.1)), "not-hermitian", "states[1]", "0.1"),
                Arguments.of(withState(diagonal(0, 0)).repairLimit(5), "zero-state", "states[1]", "trace 1"),
                Arguments.of(withState(Operand.matrix(new ZMatrixRMaj(2, 3))), "not-square", "states[1]", "2x3"),
                Arguments.of(
                        basis().povm(List.of(diagonal(0.6, 0), diagonal(0, 0.6))),
                        "povm-incomplete",
                        "povm",
                        "incomplete"),
                Arguments.of(basis().povm(List.of(diagonal(2, 0), diagonal(0, 1))), "povm-sum", "povm", "1 to 2"),
                Arguments.of(
                        basis().povm(List.of(diagonal(2, 0), diagonal(0, 0))).incomplete(true),
                        "povm-sum",
                        "povm",
                        "at most"),
                Arguments.of(
                        basis().povm(List.of(diagonal(1, 0), diagonal(0, 0))).repairLimit(2),
                        "singular-sum",
                        "povm",
                        "missing"),
                Arguments.of(basis().povm(List.of(diagonal(1, 1))), "missing-decisions", "decisions", "map"),
                Arguments.of(basis().povm(List.of(diagonal(1, 1, 1))), "dimension-mismatch", "povm", "dimension 3"),
                Arguments.of(basis().decisions(0), "bad-decisions", "decisions", "1 decisions for 2"),
                Arguments.of(basis().decisions(1, 2), "bad-decisions", "decisions[1]", "start at 0"),
                Arguments.of(new Candidate().povm(BASIS).decideByMap(), "bad-decisions", "decisions", "needs states"),
                Arguments.of(basis().channel(List.of(diagonal(1, 0.5))), "not-trace-preserving", "channel", "0.25"),
                Arguments.of(basis().channel(BASIS.subList(0, 1)), "not-a-matrix", "channel[0]", "brackets"),
                Arguments.of(basis().channel(List.of(diagonal(1, 1, 1))), "dimension-mismatch", "channel", "3 columns"),
                Arguments.of(basis().dimension(3), "dimension-mismatch", "dimension", "dimension 2"),
                Arguments.of(basis().tolerance(-1), "bad-setting", "tolerance", "-1"),
                Arguments.of(basis().states(List.of(Operand.ket(new double[129]))), "too-large", "states[0]", "128"),
                Arguments.of(basis().states(Collections.nCopies(1025, BASIS.get(0))), "too-large", "states", "1024"),
                Arguments.of(basis().povm(Collections.nCopies(4097, BASIS.get(0))), "too-large", "povm", "4096"));
    }

    @ParameterizedTest(name = "{1} at {2}")
    @MethodSource
    void rejected(Candidate candidate, String code, String path, String words) {
        InvalidInputException rejection =
                catchThrowableOfType(InvalidInputException.class, () -> Setup.validate(candidate));

        assertThat(rejection.errors()).singleElement().satisfies(error -> {
            assertThat(error.code()).isEqualTo(code);
            assertThat(error.path()).isEqualTo(path);
            assertThat(error.message()).contains(words);
        });
    }

    static Stream<Arguments> repaired() {
        return Stream.of(
                Arguments.of(basis().priors(30, 70), "rescaled", "priors", "100"),
                Arguments.of(withState(Operand.ket(3, 4)), "rescaled", "states[1]", "length 5"),
                Arguments.of(withState(Operand.ket(3e-200, 4e-200)), "rescaled", "states[1]", "length 5e-200"),
                Arguments.of(withState(diagonal(0.49, 0.49)), "bad-trace", "states[1]", "0.02"),
                Arguments.of(withState(diagonal(1.01, -0.01)), "not-positive", "states[1]", "0.01"),
                Arguments.of(withState(skewed(0.004)), "not-hermitian", "states[1]", "0.004"),
                Arguments.of(basis().povm(List.of(diagonal(9, 0), diagonal(0, 9))), "rescaled", "povm", "1/9"),
                Arguments.of(basis().povm(List.of(diagonal(1.01, 0), diagonal(0, 1))), "povm-sum", "povm", "0.01"),
                Arguments.of(
                        basis().povm(List.of(diagonal(0.99, 0), diagonal(0, 1))),
                        "povm-incomplete",
                        "povm",
                        "incomplete"),
                Arguments.of(
                        basis().povm(List.of(diagonal(1.01, 0), diagonal(0, 0.5)))
                                .incomplete(true),
                        "povm-sum",
                        "povm",
                        "0.01"),
                Arguments.of(
                        basis().channel(List.of(diagonal(1, 0.995))), "not-trace-preserving", "channel", "0.0099"));
    }

    @ParameterizedTest(name = "{1} at {2}")
    @MethodSource
    void repaired(Candidate candidate, String code, String path, String size) {
        Setup setup = Setup.validate(candidate);

        assertThat(setup.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.path()).isEqualTo(path);
            assertThat(warning.message()).contains(size);
        });
        assertThat(Arrays.stream(setup.priors().toArray()).sum()).isCloseTo(1, within(1e-14));
        assertThat(setup.received().states()).allSatisfy(state -> {
            assertThat(state.trace()).isCloseTo(1, within(1e-14));
            assertThat(state.eigenvalues()[0]).isGreaterThan(-1e-14);
        });
        ZMatrixRMaj sum = PositiveOperator.sum(2, setup.povm().outcomes()).matrix();
        assertThat(Samples.distance(sum, CommonOps_ZDRM.identity(2))).isLessThan(1e-14);
    }

    @Test
    void roundOffPassesInSilence() {
        Candidate candidate = withState(diagonal(1 + 9e-10, -5e-10)).priors(0.5, 0.5 + 5e-10);

        assertThat(Setup.validate(candidate).warnings()).isEmpty();
    }

    @Test
    void oneRejectionNamesEveryBadState() {
        Candidate candidate = new Candidate().states(List.of(diagonal(2, 0), BASIS.get(0), Operand.ket(0, 0)));

        InvalidInputException rejection =
                catchThrowableOfType(InvalidInputException.class, () -> Setup.validate(candidate));

        assertThat(rejection.errors()).extracting(Finding::path).containsExactly("states[0]", "states[2]");
    }

    @Test
    void theUsersMatricesAreLeftAsTheyWere() {
        Operand state = skewed(0.004);

        Setup.validate(withState(state));

        assertThat(state.entries().data).isEqualTo(skewed(0.004).entries().data);
    }
}
