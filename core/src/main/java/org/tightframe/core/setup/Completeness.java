package org.tightframe.core.setup;

import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Spectrum;
import org.tightframe.core.text.Numbers;

/** A sum of positive operators that ought to be the identity. It is decomposed only when it is not. */
final class Completeness {
    private final ZMatrixRMaj sum;
    private @Nullable Spectrum spectrum;

    Completeness(ZMatrixRMaj sum) {
        this.sum = sum;
    }

    Spectrum spectrum() {
        if (spectrum == null) {
            Hermitian.symmetrize(sum);
            spectrum = HermitianEigen.decompose(sum);
        }
        return spectrum;
    }

    /** The operator-norm distance of sum/scale from I, or a bound on it where that is round-off. */
    double distanceFrom(double scale) {
        double bound = Math.sqrt(Hermitian.squaredDistanceFromIdentity(sum, scale)) / scale;
        return Defects.isRoundOff(bound)
                ? bound
                : Math.max(spectrum().max() / scale - 1, 1 - spectrum().min() / scale);
    }

    String range() {
        String least = Numbers.exact(
                Math.abs(spectrum().min()) < 1e-14 ? 0 : spectrum().min());
        String greatest = Numbers.exact(spectrum().max());
        return least.equals(greatest) ? "every eigenvalue " + least : "eigenvalues from " + least + " to " + greatest;
    }

    /** The S^(−1/2) that turns the sum S into the identity. */
    ZMatrixRMaj inverseRoot(String path) {
        if (spectrum().min() <= 1e-6 * spectrum().max()) {
            throw new InvalidInputException(
                    "singular-sum",
                    path,
                    "The operators miss part of the space (their sum has " + range()
                            + "), which no rescaling can mend. Add the missing operators.");
        }
        return spectrum().map(value -> 1 / Math.sqrt(value));
    }
}
