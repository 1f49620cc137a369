package org.tightframe.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tightframe.core.Samples;

class EntropyTest {
    private static final BigDecimal BITS_PER_NAT = new BigDecimal("1.44269504088896340735992468100189");

    @Property(tries = 20_000, seed = "10")
    void agreesWithTheLibrarysLogarithm(@ForAll long seed) {
        Samples samples = new Samples(seed);
        double small = Math.scalb(samples.uniform(), -samples.between(0, 60));
        for (double x : new double[] {samples.uniform(), small, 1 - small, small * 1e-280}) {
            // Only the mantissa's logarithm and the end are rounded.
            int exponent = Math.getExponent(x);
            double expected = new BigDecimal(StrictMath.log(Math.scalb(x, -exponent)))
                    .multiply(BITS_PER_NAT)
                    .add(BigDecimal.valueOf(exponent))
                    .multiply(new BigDecimal(-x))
                    .doubleValue();
            assertThat(Entropy.term(x)).isCloseTo(expected, within(5e-16 * (x + expected)));
        }
    }

    @Test
    void isExactForHalvesAndNoneForWhatNeverHappens() {
        assertThat(Entropy.of(new double[] {0.5, 0.25, 0.125, 0.125})).isEqualTo(1.75);
        assertThat(Entropy.of(new double[] {1, 0, -1e-17, Double.MIN_VALUE})).isZero();
    }
}
