package org.tightframe.core.design;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.setup.Channel;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Objective;
import org.tightframe.core.setup.Priors;
import org.tightframe.core.solve.Optima;
import org.tightframe.core.solve.Optimum;
import org.tightframe.core.text.Numbers;

/**
 * States and a detector together for a noisy channel. The best detector for the states (minError) and the best states for
 * the detector (Theorem 1) are taken in turn, so pd only rises. The problem is not convex: the answer is a local optimum,
 * the best of several starts.
 */
public final class Seesaw {
    /** A start is finished when a round gains less than this. */
    private static final double SETTLED = 1e-9;

    /** Rounds are limited to this over m·n³, the rough cost of one, within the two limits below. */
    private static final double EFFORT = 2e7;

    private static final int FEWEST_ROUNDS = 10;
    private static final int MOST_ROUNDS = 2000;

    private record Climb(List<PositiveOperator> states, List<PositiveOperator> povm, double pd, boolean settled) {}

    private Seesaw() {}

    /**
     * The first start sends basis states, and the others seeded random kets. The search ends early at the ceiling.
     */
    public static Design through(Channel channel, Priors priors, int starts, long seed) {
        if (starts < 1) {
            throw OptimalSetups.impossible("starts", "Found " + starts + "; expected at least 1.");
        }
        int n = channel.inputDimension();
        double ceiling = priors.ceiling(Math.min(n, channel.outputDimension()));
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Climb best = climb(channel, priors, basisStates(priors, n));
        int tried = 1;
        for (; tried < starts && best.pd < ceiling - 10 * SETTLED; tried++) {
            List<PositiveOperator> kets = Stream.generate(
                            () -> PositiveOperator.ofFactor(Matrices.adjoint(TightFrames.random(1, n, random))))
                    .limit(priors.size())
                    .toList();
            Climb climb = climb(channel, priors, kets);
            best = climb.pd > best.pd + 10 * SETTLED ? climb : best;
        }
        Design design = new Design()
                .withStates(best.states)
                .withPovm(best.povm)
                .withNote(
                        "This is a local optimum, the best of " + tried + (tried == 1 ? " start" : " starts") + ": pd "
                                + Numbers.significant(best.pd, 8) + " beside the ceiling "
                                + Numbers.significant(priors.ceiling(n), 8)
                                + " of a perfect channel. The problem is not convex, so a better setup may exist below the ceiling.");
        return best.settled
                ? design
                : design.withNote("The search reached its cap on rounds while pd was still rising.");
    }

    private static List<PositiveOperator> basisStates(Priors priors, int n) {
        int[] order = Ranking.descending(priors.toArray());
        PositiveOperator[] states = new PositiveOperator[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ZMatrixRMaj ket = new ZMatrixRMaj(n, 1);
            ket.setReal(rank % n, 0, 1);
            states[order[rank]] = PositiveOperator.ofFactor(ket);
        }
        return List.of(states);
    }

    private static Climb climb(Channel channel, Priors priors, List<PositiveOperator> start) {
        double cost = priors.size() * Math.pow(channel.outputDimension(), 3);
        double rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, EFFORT / cost));
        Climb climb = new Climb(start, List.of(), -1, false);
        for (int round = 0; round < rounds && !climb.settled; round++) {
            Ensemble received = new Ensemble(priors, channel.apply(climb.states));
            Optimum optimum = requireNonNull(
                    Optima.withMeasurement(received, Objective.MIN_ERROR).get(Objective.MIN_ERROR));
            List<PositiveOperator> povm = requireNonNull(optimum.measurement());
            List<PositiveOperator> seen = channel.applyAdjoint(povm);
            List<ZMatrixRMaj> tops = seen.stream().map(BestStates::topVector).toList();
            double pd = IntStream.range(0, tops.size())
                    .mapToDouble(i -> priors.get(i) * Matrices.inner(tops.get(i), tops.get(i)))
                    .sum();
            climb = new Climb(OptimalFamily.states(tops, climb.states::get), povm, pd, pd - climb.pd < SETTLED);
        }
        return climb;
    }
}
