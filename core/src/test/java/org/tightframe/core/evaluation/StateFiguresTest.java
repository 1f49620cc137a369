package org.tightframe.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tightframe.core.Samples;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Operand;
import org.tightframe.core.setup.Priors;

class StateFiguresTest {
    /** These sizes give one batch of states, and several with a long or a short last one. */
    @ParameterizedTest
    @CsvSource({"5, 30", "16, 33", "17, 70", "40, 15"})
    void manyMixedStatesFollowTheDefinitions(int n, int m) {
        Samples samples = new Samples(n);
        double[] priors = Priors.of(
                        DoubleStream.generate(samples::uniform).limit(m).toArray())
                .toArray();
        List<ZMatrixRMaj> states =
                Stream.generate(() -> samples.density(n, n)).limit(m).toList();
        ZMatrixRMaj average = new ZMatrixRMaj(n, n);
        for (int i = 0; i < m; i++) {
            Matrices.addScaled(average, priors[i], states.get(i));
        }
        ZMatrixRMaj root = HermitianEigen.decompose(average).map(value -> 1 / Math.sqrt(value));

        StateFigures figures = Evaluation.of(new Candidate()
                        .priors(priors)
                        .states(states.stream().map(Operand::matrix).toList())
                        .solve(Set.of()))
                .states();

        double pd = 0;
        for (int i = 0; i < m; i++) {
            ZMatrixRMaj weighted = Matrices.scaled(priors[i], states.get(i));
            ZMatrixRMaj prettyGood = Matrices.times(root, Matrices.times(weighted, root));
            pd += Matrices.inner(prettyGood, weighted);
            assertThat(figures.maxConfidence()[i])
                    .isCloseTo(HermitianEigen.decompose(prettyGood).max(), within(1e-13));
        }
        assertThat(figures.pdPrettyGood()).isCloseTo(pd, within(1e-13));
    }
}
