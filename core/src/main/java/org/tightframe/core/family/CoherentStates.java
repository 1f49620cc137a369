package org.tightframe.core.family;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.RowSvd;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Operand;

/**
 * Constellations of coherent states, as m kets in m dimensions with the overlaps ⟨α|β⟩ = exp(−|α|²/2 − |β|²/2 + α*β).
 * Nothing is cut off in photon number. The root of a nearly singular Gram matrix would lose half its digits, so faint
 * constellations are built from their photon-number amplitudes.
 */
final class CoherentStates {
    static final Parameter MEAN_PHOTONS = Parameter.real("meanPhotons", 0, 1e100);

    /** From this squared spacing up, a lattice's Gram matrix is well conditioned whatever its size. */
    private static final double WELL_SPACED = 6;

    /** exp(−x) is far below round-off. */
    private static final double NEGLIGIBLE = 100;

    private CoherentStates() {}

    /** |αⱼ⟩ = Σₖ √wₖ·ω^(jk)|k⟩, where wₖ is the chance that the photon number is k modulo m. */
    static List<Operand> psk(int symbols, double photons) {
        double[] weights = photonClasses(symbols, photons);
        ZMatrixRMaj kets = new ZMatrixRMaj(symbols, symbols);
        for (int k = 0; k < symbols; k++) {
            for (int symbol = 0; symbol < symbols; symbol++) {
                Kets.setPhase(kets, k, symbol, Math.sqrt(weights[k]), (long) k * symbol, symbols);
            }
        }
        return Kets.columns(kets);
    }

    /** Sums Poisson's terms outwards from the largest, so that all are positive and none overflows. */
    private static double[] photonClasses(int classes, double photons) {
        double[] weights = new double[classes];
        if (classes == 1 || photons * (1 - Math.cos(2 * Math.PI / classes)) > NEGLIGIBLE) {
            Arrays.fill(weights, 1.0 / classes);
            return weights;
        }
        int mode = (int) photons;
        double term = 1;
        for (int count = mode; term > 1e-40; count++) {
            weights[count % classes] += term;
            term *= photons / (count + 1);
        }
        term = 1;
        for (int count = mode - 1; count >= 0 && term > 1e-40; count--) {
            term *= (count + 1) / photons;
            weights[count % classes] += term;
        }
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** The basis is the vacuum and the rest of the pulse, which is what a click detector tells apart. */
    static List<Operand> onOff(double photons) {
        return List.of(Operand.ket(1, 0), Operand.ket(Math.exp(-photons), Math.sqrt(-Math.expm1(-2 * photons))));
    }

    /** The columns of the Gram matrix's root. Symbol j lies in row j / side and column j % side of the lattice. */
    static List<Operand> qam(int symbols, double photons, String path) {
        int side = (int) Math.round(Math.sqrt(symbols));
        if (side * side != symbols) {
            throw new InvalidInputException(
                    "bad-parameter",
                    path + ".symbols",
                    "Found " + symbols + "; expected a square, such as 4, 16 or 64.");
        }
        double spacing = Math.sqrt(6 * photons / (symbols - 1));
        double[] re = new double[symbols];
        double[] im = new double[symbols];
        Arrays.setAll(re, j -> spacing * (j % side - (side - 1) / 2.0));
        Arrays.setAll(im, j -> spacing * (Math.floorDiv(j, side) - (side - 1) / 2.0));
        return Kets.columns(spacing * spacing >= WELL_SPACED ? rootOfGram(re, im) : rootFromAmplitudes(re, im));
    }

    private static ZMatrixRMaj rootOfGram(double[] re, double[] im) {
        ZMatrixRMaj gram = new ZMatrixRMaj(re.length, re.length);
        for (int a = 0; a < re.length; a++) {
            for (int b = 0; b < re.length; b++) {
                double exponent = (Math.pow(re[a] - re[b], 2) + Math.pow(im[a] - im[b], 2)) / 2;
                double size = exponent > NEGLIGIBLE ? 0 : Math.exp(-exponent);
                double phase = re[a] * im[b] - im[a] * re[b];
                gram.set(a, b, size * Math.cos(phase), size * Math.sin(phase));
            }
        }
        return HermitianEigen.decompose(gram).map(Math::sqrt);
    }

    /** With the bras as the rows of U·diag(s)·W, the root is U·diag(s)·U†. The amplitudes left out are below 1e-17. */
    private static ZMatrixRMaj rootFromAmplitudes(double[] re, double[] im) {
        double corner = Math.hypot(re[0], im[0]);
        int counts = (int) (corner * corner + 13 * corner + 40);
        ZMatrixRMaj bras = new ZMatrixRMaj(re.length, counts);
        for (int symbol = 0; symbol < re.length; symbol++) {
            double radius = Math.hypot(re[symbol], im[symbol]);
            double phase = Math.atan2(im[symbol], re[symbol]);
            double size = Math.exp(-radius * radius / 2);
            for (int count = 0; count < counts; count++) {
                bras.set(symbol, count, size * Math.cos(count * phase), -size * Math.sin(count * phase));
                size *= radius / Math.sqrt(count + 1);
            }
        }
        RowSvd svd = RowSvd.of(bras);
        return Matrices.timesAdjoint(Matrices.scaleColumns(svd.left(), svd.values()), svd.left());
    }
}
