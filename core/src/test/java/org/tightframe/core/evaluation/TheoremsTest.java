package org.tightframe.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.Samples;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Operand;

/** The theorems and symmetries, on seeded setups with every kind of part. */
class TheoremsTest {
    private static final double ERROR = 1e-10;

    private record Parts(
            double[] priors, List<Operand> states, List<Operand> channel, List<Operand> povm, int[] decisions) {
        static Parts draw(Samples samples) {
            int n = samples.between(1, 6);
            int m = samples.between(1, 7);
            int k = samples.between(1, 8);
            int out = samples.between(0, 1) == 0 ? n : samples.between(1, 6);
            int count = samples.between((n + out - 1) / out, n + 1);
            int[] decisions = new int[k];
            Arrays.setAll(decisions, outcome -> samples.between(-1, m - 1));
            List<Operand> channel =
                    samples.kraus(n, out, count).stream().map(Operand::matrix).toList();
            return new Parts(samples.priors(m), samples.states(n, m), channel, samples.povm(out, k), decisions);
        }

        int dimension() {
            return channel.get(0).entries().numCols;
        }

        Evaluation evaluate() {
            return Evaluation.of(new Candidate()
                    .priors(priors)
                    .states(states)
                    .channel(channel)
                    .povm(povm)
                    .decisions(decisions)
                    .solve(Set.of()));
        }
    }

    @Property(tries = 2000, seed = "11")
    void theBoundsFormALadder(@ForAll long seed) {
        Evaluation evaluation = Parts.draw(new Samples(seed)).evaluate();
        LinkFigures link = evaluation.link();

        assertThat(evaluation.warnings()).isEmpty();
        assertThat(link.pd()).isLessThanOrEqualTo(evaluation.detector().pdBestStates() + ERROR);
        assertThat(evaluation.detector().pdBestStates())
                .isLessThanOrEqualTo(evaluation.detector().pdBestAssignment() + ERROR);
        assertThat(evaluation.detector().pdBestAssignment()).isLessThanOrEqualTo(evaluation.pdCeiling() + ERROR);
        assertThat(evaluation.states().pdPrettyGood()).isLessThanOrEqualTo(evaluation.pdCeiling() + ERROR);
        assertThat(link.mutualInformation()).isBetween(0.0, evaluation.states().holevoBound() + ERROR);
    }

    @Property(tries = 2000, seed = "12")
    void noPosteriorExceedsItsConfidence(@ForAll long seed) {
        Evaluation evaluation = Parts.draw(new Samples(seed)).evaluate();
        double[] confidence = evaluation.states().maxConfidence();
        for (int i = 0; i < confidence.length; i++) {
            assertThat(confidence[i])
                    .isGreaterThanOrEqualTo(evaluation.setup().priors().get(i) - ERROR);
            if (evaluation.link().posterior(i) != null) {
                assertThat(evaluation.link().posterior(i)).isLessThanOrEqualTo(confidence[i] + ERROR);
            }
        }
        if (evaluation.link().worstPosterior() != null) {
            assertThat(evaluation.link().worstPosterior())
                    .isLessThanOrEqualTo(evaluation.states().posteriorBound() + ERROR);
        }
    }

    @Property(tries = 2000, seed = "13")
    void theLossesAreNonNegativeAndSumToTheGap(@ForAll long seed) {
        Evaluation evaluation = Parts.draw(new Samples(seed)).evaluate();
        LossBudget loss = evaluation.loss();
        double[] terms = Stream.of(
                        loss.misalignment(), loss.excessRank(), loss.underweight(), loss.overweight(), new double[] {
                            loss.inconclusive()
                        })
                .flatMapToDouble(Arrays::stream)
                .toArray();

        assertThat(Arrays.stream(terms).min().orElseThrow()).isNotNegative();
        assertThat(Arrays.stream(terms).sum())
                .isCloseTo(evaluation.pdCeiling() - evaluation.link().pd(), within(1e-12));
    }

    @Property(tries = 1000, seed = "14")
    void aJointUnitaryChangesNothing(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Parts parts = Parts.draw(samples);
        int out = parts.channel.get(0).entries().numRows;
        ZMatrixRMaj before = samples.isometry(parts.dimension(), parts.dimension());
        ZMatrixRMaj after = samples.isometry(out, out);
        List<Operand> channel = parts.channel.stream()
                .map(k -> Operand.matrix(Matrices.timesAdjoint(Matrices.times(after, k.entries()), before)))
                .toList();
        Parts turned =
                new Parts(parts.priors, turn(parts.states, before), channel, turn(parts.povm, after), parts.decisions);

        int[] same = IntStream.range(0, parts.priors.length).toArray();
        assertThat(figures(turned.evaluate(), same)).containsExactly(figures(parts.evaluate(), same), within(1e-9));
    }

    @Property(tries = 1000, seed = "15")
    void relabellingTheSymbolsMovesTheFiguresWithThem(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Parts parts = Parts.draw(samples);
        int m = parts.priors.length;
        int[] label = samples.permutation(m);
        double[] priors = new double[m];
        Operand[] states = new Operand[m];
        for (int i = 0; i < m; i++) {
            priors[label[i]] = parts.priors[i];
            states[label[i]] = parts.states.get(i);
        }
        int[] decisions =
                Arrays.stream(parts.decisions).map(i -> i < 0 ? i : label[i]).toArray();
        Parts relabelled = new Parts(priors, List.of(states), parts.channel, parts.povm, decisions);

        assertThat(figures(relabelled.evaluate(), label))
                .containsExactly(figures(parts.evaluate(), IntStream.range(0, m).toArray()), within(1e-9));
    }

    /** Embedding makes the average state singular, which takes the other route through the code. */
    @Property(tries = 1000, seed = "16")
    void stateFiguresIgnoreUnusedDimensions(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int n = samples.between(1, 5);
        int m = samples.between(1, 7);
        double[] priors = samples.priors(m);
        List<Operand> states = samples.states(n, m);
        List<Operand> embedded = turn(states, samples.isometry(n + samples.between(1, 3), n));

        StateFigures small = Evaluation.of(
                        new Candidate().priors(priors).states(states).solve(Set.of()))
                .states();
        StateFigures large = Evaluation.of(
                        new Candidate().priors(priors).states(embedded).solve(Set.of()))
                .states();

        assertThat(large.pdPrettyGood()).isCloseTo(small.pdPrettyGood(), within(ERROR));
        assertThat(large.holevoBound()).isCloseTo(small.holevoBound(), within(ERROR));
        assertThat(large.maxConfidence()).containsExactly(small.maxConfidence(), within(ERROR));
    }

    @Property(tries = 500, seed = "17")
    void everyTightFrameIsOptimalForEqualPriors(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int n = samples.between(1, 5);
        int m = n + samples.between(1, 4);
        List<Operand> frame = samples.kraus(n, 1, m).stream()
                .map(Matrices::adjoint)
                .map(Operand::ket)
                .toList();

        Evaluation evaluation =
                Evaluation.of(new Candidate().states(frame).povm(frame).solve(Set.of()));

        assertThat(evaluation.link().pd()).isCloseTo((double) n / m, within(1e-12));
        assertThat(evaluation.verdict().optimal()).isTrue();
        assertThat(evaluation.verdict().tightFrame()).isTrue();
        assertThat(evaluation.verdict().statesOptimal()).isTrue();
    }

    private static List<Operand> turn(List<Operand> operands, ZMatrixRMaj isometry) {
        return operands.stream()
                .map(operand -> operand.isVector()
                        ? Operand.ket(Matrices.times(isometry, operand.entries()))
                        : Operand.matrix(Hermitian.sandwich(isometry, operand.entries())))
                .toList();
    }

    private static double[] figures(Evaluation evaluation, int[] label) {
        LossBudget loss = evaluation.loss();
        DoubleStream.Builder figures = DoubleStream.builder()
                .add(evaluation.link().pd())
                .add(evaluation.link().mutualInformation())
                .add(evaluation.link().inconclusiveProbability())
                .add(evaluation.pdCeiling())
                .add(evaluation.detector().pdBestStates())
                .add(evaluation.detector().pdBestAssignment())
                .add(evaluation.states().pdPrettyGood())
                .add(evaluation.states().holevoBound())
                .add(loss.inconclusive());
        for (int i : label) {
            figures.add(evaluation.states().maxConfidence()[i])
                    .add(Objects.requireNonNullElse(evaluation.link().posterior(i), -1.0))
                    .add(loss.misalignment()[i])
                    .add(loss.excessRank()[i])
                    .add(loss.underweight()[i])
                    .add(loss.overweight()[i]);
            Arrays.stream(label).forEach(j -> figures.add(evaluation.link().transition(i)[j]));
        }
        return figures.build().toArray();
    }
}
