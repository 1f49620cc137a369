package org.tightframe.core.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Operand;

/** Seeded counts, drawn shot by shot so that they owe nothing to the code under test. */
final class Draws {
    private Draws() {}

    static double[][] counts(SplittableRandom random, double[][] probabilities, int... shots) {
        double[][] counts = new double[probabilities.length][probabilities[0].length];
        for (int sent = 0; sent < counts.length; sent++) {
            for (int shot = 0; shot < shots[sent % shots.length]; shot++) {
                double left = random.nextDouble();
                int outcome = 0;
                while (outcome < counts[sent].length - 1 && left >= probabilities[sent][outcome]) {
                    left -= probabilities[sent][outcome++];
                }
                counts[sent][outcome]++;
            }
        }
        return counts;
    }

    static ObservedFigures observed(Candidate candidate) {
        return requireNonNull(Evaluation.of(candidate.solve(Set.of())).observed());
    }

    /** Kets of square roots and the standard basis: a quantum model of any table of probabilities. */
    static Candidate model(double[][] probabilities) {
        int n = probabilities[0].length;
        List<Operand> states = Stream.of(probabilities)
                .map(row -> Operand.ket(DoubleStream.of(row).map(Math::sqrt).toArray()))
                .toList();
        List<Operand> basis = IntStream.range(0, n)
                .mapToObj(k -> Operand.ket(
                        IntStream.range(0, n).mapToDouble(j -> j == k ? 1 : 0).toArray()))
                .toList();
        return new Candidate().states(states).povm(basis).decideByMap();
    }
}
