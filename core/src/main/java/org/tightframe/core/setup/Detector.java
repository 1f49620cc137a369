package org.tightframe.core.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tightframe.core.linalg.PositiveOperator;

/** A measurement with its outcomes merged by decision: one operator Πᵢ for each symbol, and Π? for no answer. */
public final class Detector {
    /** One for each symbol, then the inconclusive one. */
    private final List<PositiveOperator> operators;

    private Detector(List<PositiveOperator> operators) {
        this.operators = operators;
    }

    static Detector merge(Povm povm, Decisions decisions, int symbols) {
        boolean oneToOne = povm.size() == symbols;
        for (int outcome = 0; oneToOne && outcome < symbols; outcome++) {
            oneToOne = decisions.symbolOf(outcome) == outcome;
        }
        List<PositiveOperator> operators = new ArrayList<>(symbols + 1);
        if (oneToOne) {
            operators.addAll(povm.outcomes());
            operators.add(PositiveOperator.zero(povm.dimension()));
            return new Detector(operators);
        }
        List<List<PositiveOperator>> groups = Stream.<List<PositiveOperator>>generate(ArrayList::new)
                .limit(symbols + 1L)
                .toList();
        for (int outcome = 0; outcome < povm.size(); outcome++) {
            int symbol = decisions.symbolOf(outcome);
            groups.get(symbol == Candidate.INCONCLUSIVE ? symbols : symbol)
                    .add(povm.outcomes().get(outcome));
        }
        groups.forEach(group -> operators.add(PositiveOperator.sum(povm.dimension(), group)));
        return new Detector(operators);
    }

    /** The same detector seen through a channel, from the sender's side. */
    Detector behind(Channel channel) {
        return new Detector(channel.applyAdjoint(operators));
    }

    public int symbols() {
        return operators.size() - 1;
    }

    public int dimension() {
        return operators.get(0).dimension();
    }

    public PositiveOperator operator(int symbol) {
        return operators.get(symbol);
    }

    public PositiveOperator inconclusive() {
        return operators.get(symbols());
    }
}
