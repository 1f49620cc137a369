package org.tightframe.core.monitor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.text.Numbers;

/** The mean of pd over some results of one shape, and of what may explain a change in it. */
public final class Profile {
    public long count;
    public double pd;

    /** The sum of pd's squared deviations, by Welford's method. */
    public double squares;

    public double shotVariance;
    public double inconclusive;
    public double[] losses = new double[0];
    public double[] misses = new double[0];

    void add(Sample sample) {
        if (count++ == 0) {
            losses = new double[sample.losses().length];
            misses = new double[sample.misses().length];
        }
        double step = sample.pd() - pd;
        pd += step / count;
        squares += step * (sample.pd() - pd);
        shotVariance += (sample.pdError() * sample.pdError() - shotVariance) / count;
        inconclusive += (sample.inconclusive() - inconclusive) / count;
        Arrays.setAll(losses, k -> losses[k] + (sample.losses()[k] - losses[k]) / count);
        Arrays.setAll(misses, k -> misses[k] + (sample.misses()[k] - misses[k]) / count);
    }

    /** The variance of pd that finite counts do not explain. */
    double excessVariance() {
        return Math.max(0, squares / (count - 1) - shotVariance);
    }

    /** Says how these results differ from the baseline. */
    Cause against(Profile baseline) {
        double fall = baseline.pd - pd;
        StringBuilder message = new StringBuilder("pd has " + (fall > 0 ? "fallen" : "risen") + " from its baseline of "
                + Numbers.significant(baseline.pd, 4) + " to " + Numbers.significant(pd, 4) + ", the mean of the last "
                + count
                + " results.");
        if (fall <= 0) {
            return Cause.of(message.toString(), pd, baseline.pd);
        }
        double[] growth = growth(losses, baseline.losses);
        int term = Ranking.descending(growth)[0];
        String lossTerm = null;
        // A term must account for a fair part of the fall: counts can drift under a model that stays as it was.
        if (growth[term] >= fall / 4) {
            lossTerm = Sample.TERMS.get(term);
            message.append(
                    " The loss that grew most is " + lossTerm + ", by " + Numbers.significant(growth[term], 2) + ".");
        } else if (inconclusive - baseline.inconclusive >= fall / 2) {
            lossTerm = "inconclusive";
            message.append(" The detector gives no answer more often, by "
                    + Numbers.significant(inconclusive - baseline.inconclusive, 2) + ".");
        } else {
            message.append(" No term of the loss budget explains it.");
        }
        double[] lost = growth(misses, baseline.misses);
        int[] worst = Ranking.descending(lost);
        Integer symbol = null;
        if (worst.length > 1 && lost[worst[0]] > 2 * Math.max(lost[worst[1]], 0)) {
            symbol = worst[0];
            message.append(" Symbol " + symbol + " lost most.");
        }
        return new Cause(message.toString(), pd, baseline.pd, lossTerm, symbol);
    }

    private static double[] growth(double[] now, double[] before) {
        return IntStream.range(0, now.length)
                .mapToDouble(k -> now[k] - before[k])
                .toArray();
    }
}
