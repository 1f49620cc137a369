package org.tightframe.core.solve;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.Matrices;

/**
 * One outcome in the interior-point method: its operator X, the dual slack S = V†YV − λC, and the steps of both. C is
 * the outcome's gain, and the isometry V, if there is one, confines the operator to a subspace.
 */
final class Outcome {
    final ZMatrixRMaj gain;
    final ZMatrixRMaj operator;
    final ZMatrixRMaj operatorStep;
    final ZMatrixRMaj slack;
    final ZMatrixRMaj slackStep;
    final ZMatrixRMaj inverseSlack;
    private final @Nullable ZMatrixRMaj subspace;
    private final Scratch scratch;

    /** Workspace that outcomes of one size share. */
    record Scratch(HermitianCholesky cholesky, ZMatrixRMaj change, ZMatrixRMaj half, ZMatrixRMaj whole) {
        Scratch(int size) {
            this(
                    new HermitianCholesky(size),
                    new ZMatrixRMaj(size, size),
                    new ZMatrixRMaj(size, size),
                    new ZMatrixRMaj(size, size));
        }
    }

    Outcome(ZMatrixRMaj gain, @Nullable ZMatrixRMaj subspace, Scratch scratch) {
        this.gain = gain;
        this.subspace = subspace;
        this.scratch = scratch;
        operator = gain.createLike();
        operatorStep = gain.createLike();
        slack = gain.createLike();
        slackStep = gain.createLike();
        inverseSlack = gain.createLike();
    }

    /** V·A·V†. Without a subspace it is A itself, not a copy. */
    ZMatrixRMaj embedded(ZMatrixRMaj a) {
        return subspace == null ? a : Hermitian.sandwich(subspace, a);
    }

    private void writeSlack(ZMatrixRMaj dual, double multiplier, ZMatrixRMaj into) {
        into.setTo(subspace == null ? dual : Hermitian.sandwich(Matrices.adjoint(subspace), dual));
        if (multiplier != 0) {
            Matrices.addScaled(into, -multiplier, gain);
        }
    }

    /** Sets S and its inverse; false if round-off has left S indefinite. */
    boolean setDual(ZMatrixRMaj dual, double multiplier) {
        writeSlack(dual, multiplier, slack);
        if (!scratch.cholesky.factor(slack)) {
            return false;
        }
        scratch.cholesky.invert(inverseSlack);
        return true;
    }

    /** The Hermitian part of A·B·S⁻¹, valid until the workspace is next used. */
    ZMatrixRMaj scaledProduct(ZMatrixRMaj a, ZMatrixRMaj b) {
        CommonOps_ZDRM.multTransB(a, b, scratch.half);
        CommonOps_ZDRM.multTransB(scratch.half, inverseSlack, scratch.whole);
        Hermitian.symmetrize(scratch.whole);
        return scratch.whole;
    }

    /** Starts a step towards X·S = target·I, with Mehrotra's second-order term from the last step if asked. */
    void aim(double target, boolean secondOrder) {
        double[] correction = secondOrder ? scaledProduct(operatorStep, slackStep).data : null;
        double[] step = operatorStep.data;
        for (int k = 0; k < step.length; k++) {
            step[k] = target * inverseSlack.data[k] - operator.data[k] - (correction == null ? 0 : correction[k]);
        }
        slackStep.zero();
    }

    /** Adds a change of the dual variables to the step, and the change of X that keeps the aim. */
    void steer(ZMatrixRMaj dualChange, double multiplierChange) {
        writeSlack(dualChange, multiplierChange, scratch.change);
        Matrices.addScaled(slackStep, 1, scratch.change);
        Matrices.addScaled(operatorStep, -1, scaledProduct(operator, scratch.change));
    }

    boolean allowsPrimalStep(double length) {
        return scratch.cholesky.factor(operator, length, operatorStep);
    }

    boolean allowsDualStep(double length) {
        return scratch.cholesky.factor(slack, length, slackStep);
    }

    /** Tr(X·S) after steps of these lengths. */
    double gapAfter(double primal, double dual) {
        double[] x = operator.data;
        double gap = 0;
        for (int k = 0; k < x.length; k++) {
            gap += (x[k] + primal * operatorStep.data[k]) * (slack.data[k] + dual * slackStep.data[k]);
        }
        return gap;
    }
}
