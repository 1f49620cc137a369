package org.tightframe.connectors.record;

import java.util.List;
import org.tightframe.avro.Loss;
import org.tightframe.core.text.Numbers;

/**
 * The largest single term of a result's loss budget.
 *
 * @param term its field in the budget, such as {@code misalignment}
 * @param symbol the symbol it belongs to; −1 for the inconclusive term
 */
public record LargestLoss(String term, int symbol, double size) {
    /** The budget's terms that have an entry for each symbol. */
    public static final List<String> TERMS = List.of("misalignment", "excessRank", "underweight", "overweight");

    /** Terms that differ only by round-off tie, and the first of them is named. */
    public static LargestLoss of(Loss loss) {
        LargestLoss largest = new LargestLoss("inconclusive", -1, loss.getInconclusive());
        List<List<Double>> terms = bySymbol(loss);
        for (int term = 0; term < terms.size(); term++) {
            for (int symbol = 0; symbol < terms.get(term).size(); symbol++) {
                if (terms.get(term).get(symbol) > largest.size + 1e-14) {
                    largest = new LargestLoss(
                            TERMS.get(term), symbol, terms.get(term).get(symbol));
                }
            }
        }
        return largest;
    }

    /** The lists that {@link #TERMS} names, in its order. */
    public static List<List<Double>> bySymbol(Loss loss) {
        return List.of(loss.getMisalignment(), loss.getExcessRank(), loss.getUnderweight(), loss.getOverweight());
    }

    /** The cause in words, without its size. */
    public String cause() {
        return switch (term) {
            case "misalignment" -> "symbol " + symbol + "'s state is off its detector's axis";
            case "excessRank" -> "symbol " + symbol + "'s detector accepts more than one direction";
            case "underweight" -> "likely symbol " + symbol + " lacks a whole dimension";
            case "overweight" -> "unlikely symbol " + symbol + " takes up room";
            default -> "the detector gives no answer";
        };
    }

    @Override
    public String toString() {
        return cause() + ": " + Numbers.significant(size, 2);
    }
}
