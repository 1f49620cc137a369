package org.tightframe.core.design;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;
import org.tightframe.core.linalg.PositiveOperator;
import org.tightframe.core.linalg.Ranking;
import org.tightframe.core.linalg.Spectrum;
import org.tightframe.core.setup.Candidate;
import org.tightframe.core.setup.Decisions;
import org.tightframe.core.setup.Detector;
import org.tightframe.core.setup.Limits;
import org.tightframe.core.setup.Setup;

/** The states that do best with a given detector (Theorem 1). A channel before the detector is allowed for. */
public final class BestStates {
    private BestStates() {}

    /** Each symbol's state is a top eigenvector of its operator, so pd becomes pdBestStates. */
    public static Design forDetector(Setup setup) {
        return build(setup, IntStream.range(0, setup.priors().size()).toArray());
    }

    /** The same once the likeliest symbols are given the strongest operators, so pd becomes pdBestAssignment. */
    public static Design reassigned(Setup setup) {
        Detector detector = detector(setup);
        int[] likeliest = Ranking.descending(setup.priors().toArray());
        int[] strongest = Ranking.descending(IntStream.range(0, likeliest.length)
                .mapToDouble(i -> detector.operator(i).top())
                .toArray());
        int[] owner = new int[likeliest.length];
        for (int rank = 0; rank < owner.length; rank++) {
            owner[strongest[rank]] = likeliest[rank];
        }
        return build(setup, owner);
    }

    private static Detector detector(Setup setup) {
        Detector detector = setup.detector();
        if (detector == null) {
            throw OptimalSetups.impossible("povm", "The best states are those for a given detector. Give a povm.");
        }
        return detector;
    }

    /** Symbol {@code owner[i]} gets the operator that symbol i had. */
    private static Design build(Setup setup, int[] owner) {
        Detector detector = detector(setup);
        ZMatrixRMaj[] tops = new ZMatrixRMaj[owner.length];
        boolean unique = true;
        for (int i = 0; i < owner.length; i++) {
            tops[owner[i]] = topVector(detector.operator(i));
            unique &= detector.operator(i).hasSimpleTop(Limits.ROUND_OFF);
        }
        PositiveOperator dontCare = OptimalFamily.dontCare(setup.priors(), List.of(tops));
        Decisions given = requireNonNull(setup.decisions());
        int[] decisions = IntStream.range(0, given.outcomes())
                .map(given::symbolOf)
                .map(symbol -> symbol == Candidate.INCONCLUSIVE ? symbol : owner[symbol])
                .toArray();
        return new Design()
                .withStates(OptimalFamily.states(List.of(tops), symbol -> dontCare))
                .withDecisions(decisions)
                .withNote(
                        unique
                                ? "No other states do as well: every top eigenvalue is simple (Corollary 1.1)."
                                : "Other states do as well: some operator's top eigenvalue is not simple.");
    }

    /** A top eigenvector whose squared length is its eigenvalue. */
    static ZMatrixRMaj topVector(PositiveOperator operator) {
        int n = operator.dimension();
        if (operator.width() == 0) {
            return new ZMatrixRMaj(n, 1);
        }
        if (operator.isFactored()) {
            ZMatrixRMaj factor = operator.factor();
            Spectrum small = HermitianEigen.decompose(Hermitian.outer(Matrices.adjoint(factor)));
            return Matrices.times(factor, small.columns(factor.numCols - 1, factor.numCols));
        }
        Spectrum spectrum = HermitianEigen.decompose(operator.matrix());
        return Matrices.scaled(Math.sqrt(Math.max(0, spectrum.max())), spectrum.columns(n - 1, n));
    }
}
