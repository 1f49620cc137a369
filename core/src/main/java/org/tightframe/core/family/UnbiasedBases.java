package org.tightframe.core.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.tightframe.core.setup.InvalidInputException;
import org.tightframe.core.setup.Limits;
import org.tightframe.core.setup.Operand;

/**
 * Mutually unbiased bases. In dimension q = pᵏ there are q + 1: the standard one, and for each a in GF(q) the kets with
 * phases ω^(x·Ax + b·x) over x in GF(p)ᵏ, where A is the Hankel matrix of a maximal-length sequence that starts with a's
 * digits. Any two such matrices differ by an invertible one, which is what makes their bases unbiased. Other dimensions
 * take tensor products over their prime-power factors.
 */
final class UnbiasedBases {
    private final int prime;
    private final int degree;
    private final int size;
    private final int[] taps;

    private UnbiasedBases(int prime, int degree, int size) {
        this.prime = prime;
        this.degree = degree;
        this.size = size;
        taps = IntStream.range(1, size)
                .mapToObj(this::digits)
                .filter(this::isPrimitive)
                .findFirst()
                .orElseThrow();
    }

    /** The kets of the first bases, or of all when {@code wanted} is 0. */
    static List<Operand> of(int dimension, int wanted, String path) {
        List<UnbiasedBases> factors = factors(dimension);
        int known = 1 + factors.stream().mapToInt(factor -> factor.size).min().orElse(0);
        int bases = wanted == 0 ? known : wanted;
        int most = Math.min(known, Limits.SYMBOLS / dimension);
        if (bases > most) {
            throw new InvalidInputException(
                    "bad-parameter",
                    path + ".bases",
                    "That makes " + bases + " bases. In dimension " + dimension + ", " + known
                            + " are known, and a setup" + " takes up to " + Limits.SYMBOLS
                            + " symbols. Set bases to at most " + most + ".");
        }
        List<Operand> kets = new ArrayList<>();
        IntStream.range(0, dimension).forEach(k -> kets.add(Kets.basis(dimension, k)));
        for (int a = 0; a < bases - 1; a++) {
            kets.addAll(Kets.columns(basis(dimension, factors, a)));
        }
        return kets;
    }

    private static List<UnbiasedBases> factors(int dimension) {
        List<UnbiasedBases> factors = new ArrayList<>();
        for (int prime = 2, rest = dimension; rest > 1; prime++) {
            int degree = 0;
            int size = 1;
            for (; rest % prime == 0; rest /= prime) {
                degree++;
                size *= prime;
            }
            if (degree > 0) {
                factors.add(new UnbiasedBases(prime, degree, size));
            }
        }
        return factors;
    }

    private static ZMatrixRMaj basis(int dimension, List<UnbiasedBases> factors, int a) {
        ZMatrixRMaj basis = new ZMatrixRMaj(dimension, dimension);
        long order = 4L * dimension;
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column < dimension; column++) {
                long turns = 0;
                int stride = 1;
                for (UnbiasedBases factor : factors) {
                    turns += factor.turns(a, row / stride % factor.size, column / stride % factor.size, order);
                    stride *= factor.size;
                }
                Kets.setPhase(basis, row, column, 1 / Math.sqrt(dimension), turns, order);
            }
        }
        return basis;
    }

    /** The phase in units of a turn/order. For p = 2 the quadratic form counts quarter turns. */
    private long turns(int a, int row, int column, long order) {
        int[] hankel = sequence(taps, digits(a), 2 * degree - 1);
        int[] x = digits(row);
        int[] b = digits(column);
        long quadratic = 0;
        long linear = 0;
        for (int i = 0; i < degree; i++) {
            linear += (long) b[i] * x[i];
            for (int j = 0; j < degree; j++) {
                quadratic += (long) hankel[i + j] * x[i] * x[j];
            }
        }
        return quadratic * (order / (prime == 2 ? 4 : prime)) + linear * (order / prime);
    }

    private int[] digits(int number) {
        int[] digits = new int[degree];
        for (int k = 0, rest = number; k < degree; k++, rest /= prime) {
            digits[k] = rest % prime;
        }
        return digits;
    }

    private int[] sequence(int[] recurrence, int[] start, int length) {
        int[] terms = Arrays.copyOf(start, length);
        for (int at = degree; at < length; at++) {
            for (int k = 0; k < degree; k++) {
                terms[at] = (terms[at] + recurrence[k] * terms[at - degree + k]) % prime;
            }
        }
        return terms;
    }

    /** Whether the recurrence first comes back to its start after q − 1 steps. */
    private boolean isPrimitive(int[] recurrence) {
        int[] terms = sequence(recurrence, digits(1), size - 1 + degree);
        return IntStream.range(1, size)
                        .filter(step -> Arrays.equals(terms, 0, degree, terms, step, step + degree))
                        .findFirst()
                        .orElse(0)
                == size - 1;
    }
}
