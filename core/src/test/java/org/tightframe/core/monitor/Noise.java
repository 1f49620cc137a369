package org.tightframe.core.monitor;

import java.util.SplittableRandom;

/** The kinds of seeded stream on which drift detection is measured. */
enum Noise {
    NONE(0.9),
    GAUSSIAN(0.9),
    SHOTS_20(0.9),
    SHOTS_900(0.9),
    FEW_OR_MANY(0.9),
    LOG_UNIFORM(0.9),
    MANY_AFTER_20(0.9),
    MANY_AFTER_300(0.9),
    FEW_AFTER_20(0.9),
    /** A scatter of 0.005 that the first 300 results are too noisy to show. */
    HIDDEN_SCATTER(0.9),
    /** One symbol has a million shots throughout, and the other 100 for 20 results and then 10,000. */
    ONE_SYMBOL_SHORT(0.9),
    LOSSY(0.00098),
    LOSSY_MODEL(0.00098),
    CLEAN(0.9999),
    CLEAN_MODEL(0.9999),
    /** One error in a result, on average. */
    CLEAN_SPARSE(0.9999),
    /** A model whose error rate scatters by 30%, log-normally. */
    CLEAN_SCATTER(0.9999);

    private final double usual;

    Noise(double usual) {
        this.usual = usual;
    }

    /** Result k, with the true pd this far below the usual one. */
    Sample sample(int k, double fall, SplittableRandom random) {
        double pd = usual - fall;
        return switch (this) {
            case NONE, LOSSY_MODEL, CLEAN_MODEL -> Lab.model(k, "link", pd);
            case GAUSSIAN -> Lab.model(k, "link", pd + 0.01 * random.nextGaussian());
            case CLEAN_SCATTER -> Lab.model(k, "link", 1 - (1 - pd) * Math.exp(0.3 * random.nextGaussian()));
            case SHOTS_20 -> counted(k, pd, random, 20);
            case SHOTS_900 -> counted(k, pd, random, 900);
            case FEW_OR_MANY -> counted(k, pd, random, random.nextBoolean() ? 100 : 10_000);
            case LOG_UNIFORM -> counted(k, pd, random, (int) (20 * Math.pow(500, random.nextDouble())));
            case MANY_AFTER_20 -> counted(k, pd, random, k < 20 ? 100 : 10_000);
            case MANY_AFTER_300 -> counted(k, pd, random, k < 300 ? 100 : 10_000);
            case FEW_AFTER_20 -> counted(k, pd, random, k < 20 ? 10_000 : 100);
            case HIDDEN_SCATTER -> counted(k, pd + 0.005 * random.nextGaussian(), random, k < 300 ? 100 : 100_000);
            case ONE_SYMBOL_SHORT -> counted(k, pd, random, 1_000_000, k < 20 ? 100 : 10_000);
            case LOSSY, CLEAN -> counted(k, pd, random, 1_000_000);
            case CLEAN_SPARSE -> counted(k, pd, random, 10_000);
        };
    }

    /** Binomial counts for equally likely symbols, with the standard error of Agresti and Coull's 95% interval. */
    private static Sample counted(int k, double pd, SplittableRandom random, int... rows) {
        double sum = 0;
        double variance = 0;
        double total = 0;
        for (int shots : rows) {
            double hits = pd < 0.5 ? binomial(shots, pd, random) : shots - binomial(shots, 1 - pd, random);
            double smoothed = (hits + 2) / (shots + 4);
            sum += hits / shots;
            variance += smoothed * (1 - smoothed) / (shots + 4);
            total += shots;
        }
        return Lab.counted(k, sum / rows.length, Math.sqrt(variance) / rows.length, total, Double.NaN);
    }

    /** Exact, by the waits between events, where up to 200 are expected; beyond that the normal limit. */
    private static double binomial(int shots, double chance, SplittableRandom random) {
        double mean = shots * chance;
        if (mean > 200) {
            return Math.rint(mean + Math.sqrt(mean * (1 - chance)) * random.nextGaussian());
        }
        double rate = -Math.log1p(-chance);
        int events = -1;
        for (long shot = 0; shot <= shots; events++) {
            shot += 1 + (long) (random.nextExponential() / rate);
        }
        return events;
    }
}
