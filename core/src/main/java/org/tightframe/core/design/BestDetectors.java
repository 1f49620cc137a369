package org.tightframe.core.design;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Objective;
import org.tightframe.core.solve.Optima;
import org.tightframe.core.solve.Optimum;
import org.tightframe.core.solve.Whitening;
import org.tightframe.core.text.Numbers;

/** Measurements for given states. With a channel, pass the states as received. */
public final class BestDetectors {
    private BestDetectors() {}

    /** Πᵢ = R^(−1/2)·pᵢρᵢ·R^(−1/2). The first operator also takes the directions in which R is zero. */
    public static Design prettyGood(Ensemble ensemble) {
        return new Design().withPovm(new Whitening(ensemble.priors(), ensemble.states()).prettyGood());
    }

    /**
     * Every answer is as sure as an answer can be: its posterior is maxConfidence. The operators have equal traces, as
     * large as fit under the identity, and the remainder is inconclusive.
     */
    public static Design maxConfidence(Ensemble ensemble) {
        Whitening whitening = new Whitening(ensemble.priors(), ensemble.states());
        List<PositiveOperator> projectors = IntStream.range(0, ensemble.size())
                .mapToObj(i -> PositiveOperator.ofFactor(whitening.surestDirection(i)))
                .toList();
        double scale =
                1 / PositiveOperator.sum(ensemble.dimension(), projectors).top();
        return new Design()
                .withPovm(projectors.stream()
                        .map(projector -> projector.scaled(scale))
                        .toList())
                .withInconclusiveRemainder();
    }

    /**
     * The measurement that a solver finds, with its proven bounds as the figures {@code lower} and {@code upper}.
     *
     * @throws InvalidInputException if the problem is past the solver's limit
     */
    public static Design optimal(Ensemble ensemble, Objective objective) {
        Optima optima = Optima.withMeasurement(ensemble, objective);
        Optimum optimum = optima.get(objective);
        if (optimum == null) {
            throw new InvalidInputException(optima.warnings());
        }
        Design design = new Design()
                .withPovm(requireNonNull(optimum.measurement()).subList(0, ensemble.size()))
                .withFigure("lower", optimum.lower())
                .withFigure("upper", optimum.upper())
                .withNote("The optimum of " + objective.label() + " lies between " + Numbers.exact(optimum.lower())
                        + " and " + Numbers.exact(optimum.upper()) + ".");
        optima.warnings().forEach(warning -> design.withNote(warning.message()));
        return objective == Objective.UNAMBIGUOUS ? design.withInconclusiveRemainder() : design;
    }
}
