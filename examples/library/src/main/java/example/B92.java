package example;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.tightframe.core.evaluation.Evaluation;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Objective;
import org.tightframe.core.setup.Operand;

/** Two states 45 degrees apart, measured in the basis of the first: how much does a better detector give? */
public final class B92 {
    private B92() {}

    public static void main(String[] args) {
        double half = Math.sqrt(0.5);
        Evaluation evaluation = Evaluation.of(new Candidate()
                .states(List.of(Operand.ket(1, 0), Operand.ket(half, half)))
                .povm(List.of(Operand.ket(1, 0), Operand.ket(0, 1)))
                .solve(Set.of(Objective.MIN_ERROR)));

        double now = requireNonNull(evaluation.link()).pd();
        double best = requireNonNull(evaluation.optimum(Objective.MIN_ERROR)).lower();
        System.out.printf(Locale.ROOT, "pd %.6f, with the best detector %.6f%n", now, best);
    }
}
