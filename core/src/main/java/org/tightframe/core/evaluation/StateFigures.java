package org.tightframe.core.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Entropy;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.Operators;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.linalg.QubitOperator;
import org.tightframe.core.linalg.RowSvd;
import org.tightframe.core.linalg.Spectrum;
import org.tightframe.core.setup.Ensemble;

/** What the received states allow, whatever the detector. R is their average, Σ pᵢρᵢ. */
public final class StateFigures {
    /** Up to this ratio of its eigenvalues, R is inverted directly: the error stays near 1e-12. */
    private static final double WELL_CONDITIONED = 1e4;

    private final double[] maxConfidence;
    private final double pdPrettyGood;
    private final double holevoBound;

    StateFigures(Ensemble ensemble) {
        ZMatrixRMaj average = ensemble.average();
        Spectrum spectrum = ensemble.dimension() == 2 ? null : HermitianEigen.decompose(average);
        PositiveOperator mixture = PositiveOperator.ofMatrix(average);
        double[] values = spectrum == null ? mixture.eigenvalues() : spectrum.values();
        maxConfidence = new double[ensemble.size()];
        double pd;
        if (values[0] * WELL_CONDITIONED <= values[values.length - 1]) {
            pd = byFactors(ensemble, maxConfidence);
        } else if (spectrum == null) {
            pd = onBlochSphere(ensemble, QubitOperator.of(mixture), values, maxConfidence);
        } else {
            pd = byInverse(ensemble, spectrum, maxConfidence);
        }
        pdPrettyGood = Probability.clamp(pd);
        double holevo = Entropy.of(values);
        double[] entropies = Operators.entropies(ensemble.states());
        for (int i = 0; i < entropies.length; i++) {
            holevo -= ensemble.priors().get(i) * entropies[i];
        }
        holevoBound = Math.max(0, holevo);
    }

    /** Fills in the confidences and returns pdPrettyGood, working in the eigenbasis of R. */
    private static double byInverse(Ensemble ensemble, Spectrum average, double[] confidence) {
        int n = ensemble.dimension();
        double[] roots = new double[n];
        double[] inverseRoots = new double[n];
        for (int k = 0; k < n; k++) {
            roots[k] = Math.sqrt(average.values()[k]);
            inverseRoots[k] = 1 / roots[k];
        }
        ZMatrixRMaj whiten = Matrices.adjoint(Matrices.scaleColumns(average.vectors(), inverseRoots));
        double pd = 0;
        int batch = Operators.batchSize(n);
        for (int first = 0; first < confidence.length; first += batch) {
            List<PositiveOperator> whitened = Operators.sandwiched(
                    whiten, ensemble.states().subList(first, Math.min(first + batch, confidence.length)));
            double[] tops = Operators.tops(whitened);
            for (int k = 0; k < tops.length; k++) {
                double prior = ensemble.priors().get(first + k);
                confidence[first + k] = Probability.clamp(prior * tops[k]);
                pd += prior * prior * success(whitened.get(k).matrix(), roots);
            }
        }
        return pd;
    }

    /**
     * The same for qubits, without a matrix product. R's eigenbasis is the axis of its Bloch vector: a state's part along the
     * axis gives its diagonal there, and the part across it the rest.
     */
    private static double onBlochSphere(
            Ensemble ensemble, QubitOperator average, double[] values, double[] confidence) {
        // Any axis serves when R is a multiple of the identity.
        double scale = average.radius() > 1e-100 ? 1 / average.radius() : 0;
        double x = average.x() * scale;
        double y = average.y() * scale;
        double z = scale == 0 ? 1 : average.z() * scale;
        double overLow = 1 / values[0];
        double overHigh = 1 / values[1];
        double overBoth = Math.sqrt(overLow * overHigh);
        double pd = 0;
        for (int i = 0; i < confidence.length; i++) {
            QubitOperator state = QubitOperator.of(ensemble.state(i));
            double prior = ensemble.priors().get(i);
            double mean = state.mean();
            double along = state.x() * x + state.y() * y + state.z() * z;
            double acrossX = state.x() - along * x;
            double acrossY = state.y() - along * y;
            double acrossZ = state.z() - along * z;
            double across = acrossX * acrossX + acrossY * acrossY + acrossZ * acrossZ;
            double high = (mean + along) * overHigh;
            double low = (mean - along) * overLow;
            double top = (high + low) / 2 + Math.sqrt((high - low) * (high - low) / 4 + across * overLow * overHigh);
            confidence[i] = Probability.clamp(prior * top);
            pd += prior * prior * ((mean + along) * high + (mean - along) * low + 2 * across * overBoth);
        }
        return pd;
    }

    /**
     * The same for a singular or nearly singular R. With B = [√p₁F₁ … √pₘFₘ] = U·diag(s)·W, R has the eigenvalues s²,
     * and symbol i's block Wᵢ of columns is a factor of its pretty good operator. Nothing is inverted, so tiny priors
     * and nearly parallel states keep their digits.
     */
    private static double byFactors(Ensemble ensemble, double[] confidence) {
        int n = ensemble.dimension();
        List<ZMatrixRMaj> blocks = new ArrayList<>();
        for (int i = 0; i < confidence.length; i++) {
            double prior = ensemble.priors().get(i);
            blocks.add(
                    prior > 0
                            ? Matrices.scaled(
                                    Math.sqrt(prior), ensemble.state(i).factor())
                            : new ZMatrixRMaj(n, 0));
        }
        RowSvd svd = RowSvd.of(Matrices.beside(n, blocks));
        double[] reach = new double[n];
        double pd = 0;
        int column = 0;
        for (int i = 0; i < confidence.length; i++) {
            int width = blocks.get(i).numCols;
            blocks.set(i, Matrices.columns(svd.rows(), column, column + width));
            column += width;
            if (width > 0) {
                ZMatrixRMaj operator = Hermitian.outer(blocks.get(i));
                pd += success(operator, svd.values());
                for (int k = 0; k < n; k++) {
                    reach[k] += operator.getReal(k, k)
                            * svd.values()[k]
                            * svd.values()[k]
                            / ensemble.priors().get(i);
                }
            }
        }
        double support = PositiveOperator.supportCutoff(ensemble.states());
        double[] inSupport =
                Arrays.stream(reach).map(weight -> weight > support ? 1 : 0).toArray();
        for (int i = 0; i < confidence.length; i++) {
            ZMatrixRMaj supported = Matrices.adjoint(Matrices.scaleColumns(Matrices.adjoint(blocks.get(i)), inSupport));
            confidence[i] =
                    Probability.clamp(PositiveOperator.ofFactor(supported).top());
        }
        return pd;
    }

    /** Tr(Π·√R·Π·√R), which is pᵢ·Tr(Πρᵢ) for symbol i's pretty good operator Π in the eigenbasis of R. */
    private static double success(ZMatrixRMaj operator, double[] roots) {
        double[] data = operator.data;
        double sum = 0;
        int at = 0;
        for (double rowRoot : roots) {
            double row = 0;
            for (double columnRoot : roots) {
                row += columnRoot * (data[at] * data[at] + data[at + 1] * data[at + 1]);
                at += 2;
            }
            sum += rowRoot * row;
        }
        return sum;
    }

    /** For each symbol, the best posterior that any detector gives it. */
    public double[] maxConfidence() {
        return maxConfidence.clone();
    }

    /** Theorem 6 at its best δ: no detector's worst posterior exceeds the least confidence. */
    public double posteriorBound() {
        double least = 1;
        for (double confidence : maxConfidence) {
            least = Math.min(least, confidence);
        }
        return least;
    }

    /** pd of the pretty good measurement, Πᵢ = R^(−1/2)·pᵢρᵢ·R^(−1/2). */
    public double pdPrettyGood() {
        return pdPrettyGood;
    }

    /** S(R) − Σ pᵢS(ρᵢ) in bits, which no detector's mutual information exceeds. */
    public double holevoBound() {
        return holevoBound;
    }
}
