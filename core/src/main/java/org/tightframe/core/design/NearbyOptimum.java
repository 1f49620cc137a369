package org.tightframe.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.setup.Detector;
import org.tightframe.core.setup.Ensemble;
import org.tightframe.core.setup.Setup;
import org.tightframe.core.text.Numbers;

/**
 * An optimal tight-frame setup near a given one (the paper's Section V-C).
 *
 * <p>Each symbol is summed up by one vector, along the top eigenvector of ρᵢ + Πᵢ. A member of Theorem 5's family is a
 * basis and a frame for the tied symbols, and the two are fitted to those vectors in turn by least squares. Each fit is
 * exact, so the distance falls; an optimal setup comes back as it is. The result is near, but not proven nearest.
 */
public final class NearbyOptimum {
    private static final int MOST_ROUNDS = 200;

    private NearbyOptimum() {}

    /**
     * The figures are {@code stateDistance}, the greatest trace distance by which a state moves, and, if the setup has a
     * detector, {@code detectorDistance}, the greatest operator norm by which an operator does. Symbols that the optimum
     * never detects keep their states.
     *
     * @throws InvalidInputException without states, or with more dimensions than symbols
     */
    public static Design to(Setup setup) {
        Ensemble sent = setup.sent();
        if (sent == null) {
            throw OptimalSetups.impossible("states", "A nearby optimum is one near given states. Give states.");
        }
        OptimalSetups.requireFrame(sent.priors(), sent.dimension(), "states");
        Detector detector = setup.detector();
        List<ZMatrixRMaj> vectors = fit(new OptimalFamily(sent.priors(), sent.dimension()), sent, detector);
        List<PositiveOperator> states = OptimalFamily.states(vectors, sent::state);
        double stateDistance = 0;
        double detectorDistance = 0;
        for (int i = 0; i < sent.size(); i++) {
            stateDistance = Math.max(
                    stateDistance, singularValues(states.get(i), sent.state(i)).sum() / 2);
            if (detector != null) {
                detectorDistance = Math.max(
                        detectorDistance,
                        singularValues(PositiveOperator.ofFactor(vectors.get(i)), detector.operator(i))
                                .max()
                                .orElse(0));
            }
        }
        Design design = OptimalFamily.setup(vectors, sent::state).withFigure("stateDistance", stateDistance);
        String moved = "No state moves by more than " + Numbers.brief(stateDistance) + " in trace distance";
        return detector == null
                ? design.withNote(moved + ".")
                : design.withFigure("detectorDistance", detectorDistance)
                        .withNote(moved + ", and no operator by more than " + Numbers.brief(detectorDistance)
                                + " in norm.");
    }

    private static List<ZMatrixRMaj> fit(OptimalFamily family, Ensemble sent, @Nullable Detector detector) {
        int n = family.n;
        double equalShare = (double) family.shared() / family.tied.length;
        ZMatrixRMaj likely = targets(family.likely, sent, detector, i -> 1);
        ZMatrixRMaj tied = targets(
                family.tied,
                sent,
                detector,
                i -> detector == null || family.isRigid()
                        ? equalShare
                        : detector.operator(i).top());
        // The first basis follows the likely symbols alone; its other axes span what they leave.
        ZMatrixRMaj basis =
                TightFrames.nearest(Matrices.beside(n, List.of(likely, new ZMatrixRMaj(n, family.shared()))));
        for (int round = 1; ; round++) {
            ZMatrixRMaj frame =
                    TightFrames.nearest(Matrices.adjointTimes(Matrices.columns(basis, likely.numCols, n), tied));
            ZMatrixRMaj next =
                    TightFrames.nearest(Matrices.beside(n, List.of(likely, Matrices.timesAdjoint(tied, frame))));
            Matrices.addScaled(basis, -1, next);
            if (Matrices.largestPart(basis) < 1e-10 || round == MOST_ROUNDS) {
                return family.vectors(next, frame);
            }
            basis = next;
        }
    }

    private static ZMatrixRMaj targets(
            int[] symbols, Ensemble sent, @Nullable Detector detector, IntToDoubleFunction weight) {
        int n = sent.dimension();
        List<ZMatrixRMaj> columns = new ArrayList<>();
        for (int i : symbols) {
            ZMatrixRMaj top = BestStates.topVector(
                    detector == null
                            ? sent.state(i)
                            : PositiveOperator.sum(n, List.of(sent.state(i), detector.operator(i))));
            columns.add(
                    Matrices.scaled(Math.sqrt(Math.max(0, weight.applyAsDouble(i)) / Matrices.inner(top, top)), top));
        }
        return Matrices.beside(n, columns);
    }

    /** Those of A − B. Two factors are first compressed to the few dimensions that they span. */
    private static DoubleStream singularValues(PositiveOperator a, PositiveOperator b) {
        int n = a.dimension();
        if (a.isFactored() && b.isFactored() && a.width() + b.width() < n) {
            ZMatrixRMaj span =
                    TightFrames.nearest(Matrices.adjoint(Matrices.beside(n, List.of(a.factor(), b.factor()))));
            return singularValues(a.sandwiched(span), b.sandwiched(span));
        }
        ZMatrixRMaj difference = a.matrix().copy();
        b.addTo(difference, -1);
        return Arrays.stream(HermitianEigen.values(difference)).map(Math::abs);
    }
}
