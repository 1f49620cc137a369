package org.tightframe.core.solve;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.tightframe.core.Samples;
import org.tightframe.core.design.BestDetectors;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Finding;
import org.tightframe.core.setup.Objective;
import org.tightframe.core.setup.Operand;

/** Posteriors of outcomes whose probability is lost in the round-off of a matrix. */
class FaintPosteriorTest {
    private static Ensemble twoKets(int n, double angle, double prior) {
        ZMatrixRMaj plane = new Samples(n).isometry(n, 2);
        ZMatrixRMaj first = new ZMatrixRMaj(2, 1, true, 1, 0, 0, 0);
        ZMatrixRMaj second = new ZMatrixRMaj(2, 1, true, Math.cos(angle), 0, 0, Math.sin(angle));
        return Problems.ensemble(
                new double[] {1 - prior, prior},
                List.of(Operand.ket(Matrices.times(plane, first)), Operand.ket(Matrices.times(plane, second))));
    }

    /** A sliver orthogonal to the likely ket is never wrong, and the other outcome does at least as well as its prior. */
    @Test
    void aRareKetCanBeNamedWithCertainty() {
        for (int n = 2; n <= 4; n++) {
            for (double angle : new double[] {1.5, 1e-2, 1e-4}) {
                for (double prior : new double[] {1e-7, 1e-9, 1e-12}) {
                    Optimum optimum = Certificates.solved(twoKets(n, angle, prior), Objective.MAXIMIN_POSTERIOR);
                    assertThat(optimum.lower()).isGreaterThan(1 - 1e-6);
                }
            }
        }
    }

    @Test
    void identicalStatesLeaveTheRarestPrior() {
        Optimum optimum = Certificates.solved(twoKets(2, 0, 1e-12), Objective.MAXIMIN_POSTERIOR);
        assertThat(optimum.upper()).isBetween(0.999e-12, 1e-6);
    }

    @Test
    void theMeasurementAttainsTheLowerBoundInExactArithmetic() {
        int[] kinds = {1, 2, 5, 9};
        for (int seed = 0; seed < 400; seed++) {
            Samples samples = new Samples(seed);
            Ensemble ensemble =
                    Problems.degenerate(samples, samples.between(2, 4), samples.between(2, 4), kinds[seed % 4]);
            Optimum optimum = Certificates.solved(ensemble, Objective.MAXIMIN_POSTERIOR);
            List<PositiveOperator> povm = requireNonNull(optimum.measurement());
            for (int i = 0; optimum.lower() > 0 && i < povm.size(); i++) {
                BigDecimal seen = BigDecimal.ZERO;
                for (int j = 0; j < povm.size(); j++) {
                    seen = seen.add(joint(ensemble, j, povm.get(i)));
                }
                assertThat(joint(ensemble, i, povm.get(i))
                                .divide(seen, MathContext.DECIMAL64)
                                .doubleValue())
                        .as("seed %d, outcome %d", seed, i)
                        .isGreaterThanOrEqualTo(optimum.lower() - 1e-14);
            }
        }
    }

    @Test
    void matricesThatCannotHoldThePosteriorGetAWarning() {
        Set<Objective> maximin = Set.of(Objective.MAXIMIN_POSTERIOR);
        assertThat(Optima.of(twoKets(2, 1, 1e-12), maximin, true).warnings())
                .extracting(Finding::code)
                .containsExactly("operators-imprecise");
        assertThat(Optima.of(twoKets(2, 1, 1e-12), maximin, false).warnings()).isEmpty();
        assertThat(Optima.of(twoKets(2, 1, 1e-6), maximin, true).warnings()).isEmpty();
    }

    /** Independent kets have confidence 1, along the direction that is orthogonal to the other. */
    @Test
    void theSurestDirectionOfNearlyParallelKetsIsFoundAndSaidToBeRare() {
        Ensemble ensemble = twoKets(3, 1e-7, 0.3);
        PositiveOperator surest =
                PositiveOperator.ofFactor(new Whitening(ensemble.priors(), ensemble.states()).surestDirection(1));
        assertThat(surest.overlap(ensemble.state(1))).isCloseTo(1e-14, within(1e-20));
        assertThat(surest.overlap(ensemble.state(0))).isLessThan(1e-26);
        assertThat(BestDetectors.maxConfidence(ensemble).notes()).anyMatch(note -> note.contains("evaluate as null"));
        assertThat(BestDetectors.maxConfidence(twoKets(3, 1e-2, 0.3)).notes()).isEmpty();
    }

    /** pⱼ·Tr(Πρⱼ), with no rounding. */
    private static BigDecimal joint(Ensemble ensemble, int sent, PositiveOperator operator) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int a = 0; a < ensemble.dimension(); a++) {
            for (int b = 0; b < ensemble.dimension(); b++) {
                BigDecimal[] x = entry(operator, a, b);
                BigDecimal[] y = entry(ensemble.state(sent), a, b);
                sum = sum.add(x[0].multiply(y[0])).add(x[1].multiply(y[1]));
            }
        }
        // A state that was given as a matrix may have a negative eigenvalue of round-off.
        return sum.max(BigDecimal.ZERO)
                .multiply(new BigDecimal(ensemble.priors().get(sent)));
    }

    private static BigDecimal[] entry(PositiveOperator operator, int a, int b) {
        if (!operator.isFactored()) {
            ZMatrixRMaj matrix = operator.matrix();
            return new BigDecimal[] {new BigDecimal(matrix.getReal(a, b)), new BigDecimal(matrix.getImag(a, b))};
        }
        ZMatrixRMaj factor = operator.factor();
        BigDecimal re = BigDecimal.ZERO;
        BigDecimal im = BigDecimal.ZERO;
        for (int k = 0; k < factor.numCols; k++) {
            re = re.add(times(factor.getReal(a, k), factor.getReal(b, k)))
                    .add(times(factor.getImag(a, k), factor.getImag(b, k)));
            im = im.add(times(factor.getImag(a, k), factor.getReal(b, k)))
                    .subtract(times(factor.getReal(a, k), factor.getImag(b, k)));
        }
        return new BigDecimal[] {re, im};
    }

    private static BigDecimal times(double x, double y) {
        return new BigDecimal(x).multiply(new BigDecimal(y));
    }
}
