package org.tightframe.benchmarks;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.tightframe.core.linalg.Hermitian;
import org.tightframe.core.linalg.HermitianEigen;
import org.tightframe.core.linalg.Matrices;

/** The hand-written kernels, each beside EJML's way of doing the same. */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int MATRICES = 64;

    @Param({"4", "16"})
    int n;

    private List<ZMatrixRMaj> matrices;
    private int turn;

    @Setup
    public void prepare() {
        matrices = Workload.of(n, MATRICES, 1).get(0).states();
    }

    private ZMatrixRMaj next() {
        return matrices.get(turn++ & (MATRICES - 1));
    }

    @Benchmark
    public double[] eigenvalues() {
        return HermitianEigen.values(next());
    }

    @Benchmark
    public double[] eigenvaluesByEjml() {
        return HermitianEigen.valuesByEjml(next());
    }

    @Benchmark
    public ZMatrixRMaj sandwich() {
        return Hermitian.sandwich(next(), next());
    }

    @Benchmark
    public ZMatrixRMaj sandwichByEjml() {
        ZMatrixRMaj k = next();
        ZMatrixRMaj product = new ZMatrixRMaj(n, n);
        CommonOps_ZDRM.multTransB(Matrices.times(k, next()), k, product);
        return product;
    }
}
