package org.tightframe.core.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.linalg.RowSvd;
import org.tightframe.core.linalg.Spectrum;
import org.tightframe.core.setup.Priors;

/**
 * An ensemble seen through R^(−1/2), where R = Σ pᵢρᵢ: the pretty good measurement, and for each symbol the direction of
 * greatest confidence. Internal: it may change in any release.
 *
 * <p>With [√p₁F₁ … √pₘFₘ] = U·diag(s)·W for factors Fᵢ of the states, symbol i's block of U·W is a factor of
 * R^(−1/2)·pᵢρᵢ·R^(−1/2). R itself is never formed, so rare symbols keep their digits.
 */
public final class Whitening {
    /** As for maxConfidence: the states reach a direction when their weights along it, priors aside, exceed this. */
    private static final double SUPPORT = 1e-12;

    private final int n;
    private final RowSvd svd;
    private final List<ZMatrixRMaj> blocks = new ArrayList<>();
    private final double[] reach;

    public Whitening(Priors priors, List<PositiveOperator> states) {
        n = states.get(0).dimension();
        for (int i = 0; i < states.size(); i++) {
            blocks.add(Matrices.scaled(Math.sqrt(priors.get(i)), states.get(i).factor()));
        }
        svd = RowSvd.of(Matrices.beside(n, blocks));
        reach = new double[n];
        int column = 0;
        for (int i = 0; i < states.size(); i++) {
            ZMatrixRMaj block = Matrices.columns(svd.rows(), column, column + blocks.get(i).numCols);
            blocks.set(i, block);
            column += block.numCols;
            for (int at = 0; priors.get(i) > 0 && at < block.getDataLength(); at++) {
                int row = at / (2 * block.numCols);
                double amplitude = block.data[at] * svd.values()[row];
                reach[row] += amplitude * amplitude / priors.get(i);
            }
        }
    }

    /** The pretty good measurement. The first outcome also takes what lies outside the support of R. */
    public List<PositiveOperator> prettyGood() {
        return Proofs.normalized(
                blocks.stream()
                        .map(block -> PositiveOperator.ofFactor(Matrices.times(svd.left(), block)))
                        .toList(),
                new Work(0));
    }

    /**
     * A symbol's greatest posterior, and a unit vector whose projector attains it.
     *
     * @param direction zero when the symbol is never sent
     */
    public record Confidence(double value, ZMatrixRMaj direction) {}

    public Confidence confidence(int symbol) {
        double[] inSupport =
                Arrays.stream(reach).map(weight -> weight > SUPPORT ? 1 : 0).toArray();
        ZMatrixRMaj rows = Matrices.scaleColumns(Matrices.adjoint(blocks.get(symbol)), inSupport);
        Spectrum spectrum = HermitianEigen.decompose(Hermitian.outer(rows));
        ZMatrixRMaj whitened = Matrices.adjointTimes(rows, spectrum.columns(rows.numRows - 1, rows.numRows));
        double[] inverse = new double[n];
        Arrays.setAll(inverse, k -> reach[k] > SUPPORT ? 1 / svd.values()[k] : 0);
        ZMatrixRMaj direction = Matrices.times(Matrices.scaleColumns(svd.left(), inverse), whitened);
        double length = Math.sqrt(Matrices.inner(direction, direction));
        return new Confidence(spectrum.max(), Matrices.scaled(length > 0 ? 1 / length : 0, direction));
    }

    /** The least weight of the states along a direction of the support. Round-off in a confidence grows as it falls. */
    double leastReach() {
        return Arrays.stream(reach).filter(weight -> weight > SUPPORT).min().orElse(1);
    }
}
