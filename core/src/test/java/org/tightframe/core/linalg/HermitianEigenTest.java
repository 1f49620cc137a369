package org.tightframe.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tightframe.core.Samples;

class HermitianEigenTest {
    @Property(tries = 3000, seed = "1")
    void recoversPlantedSpectra(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int n = samples.between(1, 12);
        int kind = samples.between(0, 5);
        double[] planted = new double[n];
        Arrays.setAll(planted, k -> switch (kind) {
            case 0 -> samples.between(0, 2); // repeated, some zero
            case 1 -> 1 + samples.uniform() * 1e-13; // one cluster
            case 2 -> samples.between(-1, 1) + samples.uniform() * 1e-9; // several clusters
            case 3 -> k == 0 ? 1 : 0;
            case 4 -> Math.pow(10, -3.0 * k);
            default -> 2 * samples.uniform() - 1;
        });
        check(planted, samples.isometry(n, n), Math.pow(10, 50.0 * samples.between(-3, 3)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 17, 64, 128})
    void handlesZeroDiagonalAndRankOneMatrices(int n) {
        Samples samples = new Samples(n);
        double[] planted = new double[n];
        check(planted.clone(), CommonOps_ZDRM.identity(n), 1);
        planted[0] = 1;
        check(planted.clone(), samples.isometry(n, n), 1);
        Arrays.setAll(planted, k -> samples.between(-2, 2));
        check(planted, CommonOps_ZDRM.identity(n), 1);
    }

    @Property(tries = 2000, seed = "2")
    void decomposesSparseMatricesWithWildlyScaledEntries(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int n = samples.between(2, 9);
        ZMatrixRMaj matrix = new ZMatrixRMaj(n, n);
        for (int k = samples.between(1, 3 * n); k > 0; k--) {
            double size = samples.between(0, 1) == 0 ? 1 : Math.pow(10, -samples.between(0, 320));
            matrix.data[samples.between(0, 2 * n * n - 1)] = size;
        }
        matrix.setReal(0, 1, 1);
        Hermitian.symmetrize(matrix);
        Spectrum spectrum = HermitianEigen.decompose(matrix);
        assertThat(Samples.distance(spectrum.map(x -> x), matrix)).isLessThan(1e-13);
        assertThat(Samples.distance(spectrum.map(x -> 1), CommonOps_ZDRM.identity(n)))
                .isLessThan(1e-13);
        assertThat(HermitianEigen.values(matrix)).containsExactly(spectrum.values(), within(1e-13));
    }

    private static void check(double[] planted, ZMatrixRMaj unitary, double scale) {
        ZMatrixRMaj matrix = new Spectrum(planted, unitary).map(x -> x * scale);
        ZMatrixRMaj before = matrix.copy();
        double[] expected = Arrays.stream(planted).map(x -> x * scale).sorted().toArray();

        Spectrum spectrum = HermitianEigen.decompose(matrix);

        assertThat(spectrum.values()).containsExactly(expected, within(1e-13 * scale));
        assertThat(HermitianEigen.values(matrix)).containsExactly(expected, within(1e-13 * scale));
        assertThat(Samples.distance(spectrum.map(x -> x), matrix)).isLessThan(1e-13 * scale);
        assertThat(Samples.distance(spectrum.map(x -> 1), CommonOps_ZDRM.identity(planted.length)))
                .isLessThan(1e-13);
        assertThat(matrix.data).isEqualTo(before.data);
    }
}
