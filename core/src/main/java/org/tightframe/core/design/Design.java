package org.tightframe.core.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Limits;
import org.tightframe.core.setup.Operand;

/**
 * What a designer built: states, a measurement or both.
 *
 * <pre>{@code
 * Design design = OptimalSetups.pseudoClassical(Priors.of(0.4, 0.3, 0.3), 2);
 * Evaluation evaluation = Evaluation.of(design.applyTo(new Candidate().priors(0.4, 0.3, 0.3)));
 * }</pre>
 */
public final class Design {
    /** Past this many entries in all, matrices are spelled in a shorter way, so that the candidate fits in a record. */
    static final long ROOMY = 100_000;

    private @Nullable List<Operand> states;
    private @Nullable List<Operand> povm;
    private int @Nullable [] decisions;
    private boolean incomplete;
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    Design() {}

    Design withStates(List<PositiveOperator> operators) {
        states = operators.stream().map(Design::operand).toList();
        return this;
    }

    /** One operator for each symbol. Large ones of low rank are split into vectors that share a decision. */
    Design withPovm(List<PositiveOperator> operators) {
        long n = operators.get(0).dimension();
        povm = null;
        if (n * n * operators.stream().filter(operator -> operator.width() > 1).count() > ROOMY) {
            splitIntoVectors(operators);
        }
        if (povm == null) {
            povm = operators.stream().map(Design::operand).toList();
            decisions = IntStream.range(0, operators.size()).toArray();
        }
        return this;
    }

    private void splitIntoVectors(List<PositiveOperator> operators) {
        List<Operand> vectors = new ArrayList<>();
        IntStream.Builder symbols = IntStream.builder();
        for (int i = 0; i < operators.size() && vectors.size() <= Limits.OUTCOMES; i++) {
            ZMatrixRMaj factor = operators.get(i).factor();
            for (int k = 0; k < factor.numCols; k++) {
                vectors.add(Operand.ket(Matrices.columns(factor, k, k + 1)));
                symbols.add(i);
            }
        }
        if (!vectors.isEmpty() && vectors.size() <= Limits.OUTCOMES) {
            povm = vectors;
            decisions = symbols.build().toArray();
        }
    }

    private static Operand operand(PositiveOperator operator) {
        if (!operator.isFactored() || operator.width() > 1) {
            return Operand.matrix(operator.matrix());
        }
        return Operand.ket(operator.width() == 1 ? operator.factor() : new ZMatrixRMaj(operator.dimension(), 1));
    }

    Design withDecisions(int[] symbols) {
        decisions = symbols;
        return this;
    }

    Design withInconclusiveRemainder() {
        incomplete = true;
        return this;
    }

    Design withFigure(String name, double value) {
        figures.put(name, value);
        return this;
    }

    Design withNote(String note) {
        notes.add(note);
        return this;
    }

    /** Null when the given states stay. */
    public @Nullable List<Operand> states() {
        return states;
    }

    /** Null when the given measurement stays. */
    public @Nullable List<Operand> povm() {
        return povm;
    }

    /** Each outcome's symbol, or {@link Candidate#INCONCLUSIVE}. */
    public int[] decisions() {
        return requireNonNull(decisions).clone();
    }

    /** Whether what a new measurement lacks of the identity is an inconclusive outcome. */
    public boolean incomplete() {
        return incomplete;
    }

    /** Figures that evaluating the design would not give, by name. */
    public Map<String, Double> figures() {
        return Collections.unmodifiableMap(figures);
    }

    /** What the user should know about the design, in sentences. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** Puts the designed parts into the candidate, and returns it. */
    public Candidate applyTo(Candidate candidate) {
        if (states != null) {
            candidate.states(states);
        }
        if (povm != null) {
            candidate.povm(povm).incomplete(incomplete);
        }
        return candidate.decisions(decisions());
    }
}
