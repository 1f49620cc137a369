package org.tightframe.core.evaluation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Counts;
import org.tightframe.core.setup.Decisions;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Finding;
import org.tightframe.core.setup.Povm;
import org.tightframe.core.setup.Priors;
import org.tightframe.core.setup.Setup;
import org.tightframe.core.text.Numbers;

/** What measured counts show: the link's figures, how well pd is known, and what that says of model and dimension. */
public final class ObservedFigures {
    /** A symbol within this many standard errors of an outcome's likeliest could as well have been chosen for it. */
    private static final double CONTENDS = 3.5;

    private final LinkFigures link;
    private final double shots;
    private final double pdLower;
    private final double pdUpper;
    private final @Nullable Double modelPValue;
    private final int minimumDimension;
    private final List<Finding> warnings = new ArrayList<>(0);

    ObservedFigures(Setup setup, Counts counts) {
        Priors priors = setup.priors();
        Decisions decisions = requireNonNull(setup.decisions());
        int m = priors.size();
        double[][] transition = new double[m][m];
        double[] inconclusive = new double[m];
        double[] hits = new double[m];
        double[] rowShots = new double[m];
        for (int sent = 0; sent < m; sent++) {
            rowShots[sent] = counts.shots(sent);
            double[] row = transition[sent];
            for (int outcome = 0; outcome < counts.columns(); outcome++) {
                int symbol = decisions.symbolOf(outcome);
                if (symbol == Candidate.INCONCLUSIVE) {
                    inconclusive[sent] += counts.frequency(sent, outcome);
                } else {
                    row[symbol] += counts.get(sent, outcome);
                }
            }
            hits[sent] = row[sent];
            for (int symbol = 0; symbol < m && rowShots[sent] > 0; symbol++) {
                row[symbol] = Probability.clamp(row[symbol] / rowShots[sent]);
            }
        }
        Ensemble received = setup.received();
        Povm povm = setup.povm();
        Priors counted =
                counts.postSelected() && received != null && povm != null ? amongClicks(received, povm) : priors;
        link = new LinkFigures(priors, counted, transition, inconclusive);
        shots = DoubleStream.of(rowShots).sum();
        modelPValue = received == null || povm == null ? null : ModelFit.pValue(counts, received, povm);

        PdInterval interval = new PdInterval(priors.toArray(), hits, rowShots);
        double logRules = decisions.chosenByMap() && modelPValue == null ? logRules(priors, counts, decisions) : 0;
        pdLower = Math.min(link.pd(), logRules > 0 ? interval.lowerForBestOf(logRules) : interval.lower());
        pdUpper = Math.max(link.pd(), interval.upper());
        if (logRules > 0) {
            warnings.add(new Finding(
                    "decisions-from-counts",
                    "decisions",
                    "The counts leave the likeliest symbol of some outcomes in doubt, and \"map\" chose from the same"
                            + " counts, so the observed pd is too high on average. pdLower allows for that. List the"
                            + " decisions for a narrower interval."));
        }

        int least = 1;
        while (priors.ceiling(least) < pdLower - 1e-12) {
            least++;
        }
        minimumDimension = least;
        Integer stated = setup.dimension();
        if (stated != null && least > stated) {
            warnings.add(dimensionExceeded(stated, priors.ceiling(stated)));
        }
    }

    /** Post-selected rows do not show how often each symbol is lost, which a posterior depends on. The model does. */
    private static Priors amongClicks(Ensemble received, Povm povm) {
        double[] weights = new double[received.size()];
        for (int sent = 0; sent < weights.length; sent++) {
            for (int outcome = 0; outcome < povm.size() - 1; outcome++) {
                double click = received.state(sent).overlap(povm.outcomes().get(outcome));
                weights[sent] += received.priors().get(sent) * Probability.clamp(click);
            }
        }
        return DoubleStream.of(weights).sum() > 0 ? Priors.of(weights) : received.priors();
    }

    /** The logarithm of the number of decision rules that the counts cannot tell from the best. */
    private static double logRules(Priors priors, Counts counts, Decisions decisions) {
        double logRules = 0;
        for (int outcome = 0; outcome < counts.columns(); outcome++) {
            int chosen = decisions.symbolOf(outcome);
            double best = chosen == Candidate.INCONCLUSIVE ? 0 : priors.get(chosen) * counts.frequency(chosen, outcome);
            int contenders = 0;
            for (int sent = 0; sent < priors.size() && best > 0; sent++) {
                double lead = best - priors.get(sent) * counts.frequency(sent, outcome);
                double variance = variance(priors, counts, chosen, outcome) + variance(priors, counts, sent, outcome);
                contenders += priors.get(sent) > 0 && lead <= CONTENDS * Math.sqrt(variance) ? 1 : 0;
            }
            logRules += Math.log(Math.max(contenders, 1));
        }
        return logRules;
    }

    /** Of prior times frequency. One hit and one miss are added, so that a count of 0 does not pass for certainty. */
    private static double variance(Priors priors, Counts counts, int sent, int outcome) {
        double frequency = (counts.get(sent, outcome) + 1) / (counts.shots(sent) + 2);
        return priors.get(sent) * priors.get(sent) * frequency * (1 - frequency) / Math.max(counts.shots(sent), 1);
    }

    private Finding dimensionExceeded(int stated, double ceiling) {
        return new Finding(
                "dimension-exceeded",
                "counts",
                "The observed pd is at least " + Numbers.significant(pdLower, 6) + ", above the ceiling of "
                        + Numbers.significant(ceiling, 6) + " in dimension " + stated + ": these counts need dimension "
                        + minimumDimension
                        + " or more. Look for a side channel that gives the symbol away, or for shots"
                        + " that were left out. A setup right at its ceiling gets this warning up to once in 40 by chance.");
    }

    /** pd, the transition frequencies and the posteriors, with each row weighted by its prior and not by its shots. */
    public LinkFigures link() {
        return link;
    }

    /** The sum of the counts. */
    public double shots() {
        return shots;
    }

    /** The lower end of pd's 95% interval. */
    public double pdLower() {
        return pdLower;
    }

    /** The upper end of pd's 95% interval. */
    public double pdUpper() {
        return pdUpper;
    }

    /** The chance that the states and detector give counts that fit them as badly. Needs both. */
    public @Nullable Double modelPValue() {
        return modelPValue;
    }

    /** Theorem 2 as a dimension witness: the least dimension whose ceiling reaches {@link #pdLower}. */
    public int minimumDimension() {
        return minimumDimension;
    }

    List<Finding> warnings() {
        return warnings;
    }
}
