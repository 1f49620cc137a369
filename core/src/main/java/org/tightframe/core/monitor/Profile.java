package org.tightframe.core.monitor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.setup.Limits;
import org.tightframe.core.text.Numbers;

/** The weighted mean of pd over some results of one shape, and of what may explain a change in it. */
public final class Profile {
    /** Above this, a change is easier to read in 1 − pd. */
    private static final double NEARLY_PERFECT = 0.99;

    public long count;
    public double weight;
    public double pd;
    public double inconclusive;
    public double[] losses = new double[0];
    public double[] misses = new double[0];

    void add(Sample sample, double ownWeight) {
        if (count++ == 0) {
            losses = new double[sample.losses().length];
            misses = new double[sample.misses().length];
        }
        weight += ownWeight;
        double share = ownWeight / weight;
        pd += share * (sample.pd() - pd);
        inconclusive += share * (sample.inconclusive() - inconclusive);
        Arrays.setAll(losses, k -> losses[k] + share * (sample.losses()[k] - losses[k]));
        Arrays.setAll(misses, k -> misses[k] + share * (sample.misses()[k] - misses[k]));
    }

    /** Says how these results differ from the baseline. */
    Cause against(Baseline baseline) {
        Profile usual = baseline.profile;
        double fall = baseline.pd - pd;
        StringBuilder message = new StringBuilder("pd has " + (fall > 0 ? "fallen" : "risen") + " from its baseline of "
                + Rates.words(baseline.pd, 4) + " to " + Rates.words(pd, 4) + ", the mean of the last " + count
                + " results.");
        if (Math.max(baseline.pd, pd) > NEARLY_PERFECT) {
            message.append(" 1 − pd has gone from " + shortfall(baseline.pd) + " to " + shortfall(pd) + ".");
        }
        if (fall <= 0) {
            return Cause.of(message.toString(), pd, baseline.pd);
        }
        double[] growth = growth(losses, usual.losses);
        int term = Ranking.descending(growth)[0];
        String lossTerm = null;
        // A term must account for a fair part of the fall: counts can drift under a model that stays as it was.
        if (growth[term] >= fall / 4) {
            lossTerm = Sample.TERMS.get(term);
            message.append(
                    " The loss that grew most is " + lossTerm + ", by " + Numbers.significant(growth[term], 2) + ".");
        } else if (inconclusive - usual.inconclusive >= fall / 2) {
            lossTerm = "inconclusive";
            message.append(" The detector gives no answer more often, by "
                    + Numbers.significant(inconclusive - usual.inconclusive, 2) + ".");
        } else {
            message.append(" No term of the loss budget explains it.");
        }
        double[] lost = growth(misses, usual.misses);
        int[] worst = Ranking.descending(lost);
        Integer symbol = null;
        if (worst.length > 1 && lost[worst[0]] > 2 * Math.max(lost[worst[1]], 0)) {
            symbol = worst[0];
            message.append(" Symbol " + symbol + " lost most.");
        }
        return new Cause(message.toString(), pd, baseline.pd, lossTerm, symbol);
    }

    private static String shortfall(double pd) {
        return Numbers.brief(1 - pd < Limits.ROUND_OFF ? 0 : 1 - pd);
    }

    private static double[] growth(double[] now, double[] before) {
        return IntStream.range(0, now.length)
                .mapToDouble(k -> now[k] - before[k])
                .toArray();
    }
}
