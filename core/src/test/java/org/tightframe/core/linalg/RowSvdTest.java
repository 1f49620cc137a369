package org.tightframe.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.tightframe.core.Samples;

class RowSvdTest {
    @Property(tries = 1000, seed = "3")
    void factorsMatricesOfAnyRankColumnByColumn(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int rows = samples.between(1, 8);
        int columns = samples.between(1, 10);
        int rank = samples.between(1, Math.min(rows, columns));
        double[] scales = new double[columns];
        Arrays.setAll(scales, k -> Math.pow(10, -samples.between(0, 3)));
        ZMatrixRMaj matrix = Matrices.scaleColumns(
                Matrices.times(samples.gaussian(rows, rank), samples.gaussian(rank, columns)), scales);

        RowSvd svd = RowSvd.of(matrix);

        ZMatrixRMaj product = Matrices.times(Matrices.scaleColumns(svd.left(), svd.values()), svd.rows());
        assertThat(Samples.distance(product, matrix)).isLessThan(1e-13 * Matrices.largestPart(matrix));
        assertThat(Samples.distance(Hermitian.outer(svd.left()), CommonOps_ZDRM.identity(rows)))
                .isLessThan(1e-13);
        double[] kept = Arrays.stream(svd.values()).map(Math::signum).toArray();
        assertThat(Samples.distance(
                        Hermitian.outer(svd.rows()), Samples.diagonal(kept).entries()))
                .isLessThan(1e-13);
        assertThat(Arrays.stream(svd.values()).filter(value -> value > 1e-12).count())
                .isEqualTo(rank);
    }
}
