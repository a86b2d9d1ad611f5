package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.DigitRow.DIGIT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.parallel.Team;

/**
 * Numbers as their remainders modulo primes just below 2^24, centred on zero. A long multiply-add then costs one
 * operation for each prime and has no carries. Two has an inverse modulo each prime, so binary fractions have remainders
 * too, and terms need no aligning. Digits go in and come out by a product with a fixed matrix.
 */
final class Residues {
    /** Terms whose sizes differ by this many bits, at least, can be decoded as one sum. */
    private static final int SPREAD = 24;
    /** Bits for 2^16 terms, the sign, and one that makes the count of wraps certain. */
    private static final int ROOM = 18;

    /** The multiply-adds that make a task worth giving to another thread. */
    private static final int TASK = 500_000;

    final int bits;
    final double[] primes;
    /** A sum can be decoded if its terms span no more bits than this, from the greatest size to the least unit. */
    final int span;

    private final double[] reciprocals;
    /** For each prime, the weight of each digit of a row, relative to the first. */
    private final double[][] places;
    /** Digit j, from the top, of P / prime q at [j][q], where P is the product of the primes; and of P after them. */
    private final double[][] cofactors;
    /** The inverse of P / prime q, modulo that prime. */
    private final long[] inverses;

    private final Map<Integer, double[]> powers = new ConcurrentHashMap<>();

    Residues(int bits) {
        this.bits = bits;
        int length = DigitRow.length(bits);
        List<BigInteger> found = new ArrayList<>();
        BigInteger product = BigInteger.ONE;
        for (int odd = (1 << DIGIT) - 1; product.bitLength() <= 2 * DIGIT * length + SPREAD + ROOM; odd -= 2) {
            if (isPrime(odd)) {
                found.add(BigInteger.valueOf(odd));
                product = product.multiply(BigInteger.valueOf(odd));
            }
        }
        int count = found.size();
        this.span = product.bitLength() - 1 - ROOM;
        this.primes = found.stream().mapToDouble(BigInteger::doubleValue).toArray();
        this.reciprocals = Arrays.stream(primes).map(prime -> 1 / prime).toArray();
        this.places = new double[count][length];
        this.inverses = new long[count];
        this.cofactors = new double[length + 5][count + 1];
        double[] down = power(-1);
        for (int q = 0; q < count; q++) {
            BigInteger cofactor = product.divide(found.get(q));
            split(cofactor, q);
            inverses[q] = cofactor.mod(found.get(q)).modInverse(found.get(q)).longValue();
            for (int j = 0; j < length; j++) {
                places[q][j] = j == 0 ? 1 : centred((long) (places[q][j - 1] * down[q]), q);
            }
        }
        split(product, count);
    }

    private static boolean isPrime(int odd) {
        for (int divisor = 3; divisor * divisor <= odd; divisor += 2) {
            if (odd % divisor == 0) {
                return false;
            }
        }
        return true;
    }

    private double centred(long value, int q) {
        long prime = (long) primes[q];
        long remainder = Math.floorMod(value, prime);
        return (double) (2 * remainder > prime ? remainder - prime : remainder);
    }

    /** The remainders of 2^(24 exponent). */
    private double[] power(int exponent) {
        return powers.computeIfAbsent(exponent, key -> {
            double[] power = new double[primes.length];
            for (int q = 0; q < power.length; q++) {
                long prime = (long) primes[q];
                long base = exponent < 0 ? (prime + 1) / 2 : 2;
                long result = 1;
                for (long rest = DIGIT * Math.abs((long) exponent); rest > 0; rest >>= 1) {
                    result = rest % 2 == 0 ? result : result * base % prime;
                    base = base * base % prime;
                }
                power[q] = centred(result, q);
            }
            return power;
        });
    }

    /** The digits below the last row of cofactors. The first row is empty, for the carries. */
    private int dropped() {
        return primes.length + 2 - cofactors.length;
    }

    private void split(BigInteger value, int q) {
        byte[] bytes = value.toByteArray();
        long rest = 0;
        for (int j = cofactors.length - 1, at = bytes.length - 1 - 3 * dropped(); j >= 0; j--) {
            for (int shift = 0; shift < DIGIT; shift += 8, at--) {
                rest += at < 0 ? 0 : (bytes[at] & 0xFFL) << shift;
            }
            long carry = (rest + (1 << (DIGIT - 1))) >> DIGIT;
            cofactors[j][q] = (double) (rest - (carry << DIGIT));
            rest = carry;
        }
    }

    /** Puts the remainders of a row into arrays by prime and lane, and returns those. */
    double[][] encode(DigitRow row, double[][] encoded) {
        double[] first = power(row.isZero() ? 0 : row.top());
        for (double[] remainders : encoded) {
            Arrays.fill(remainders, 0);
        }
        for (int from = 0; from < row.digits().length; from += VectorLoops.CAPACITY) {
            multiply(places, row.digits(), from, encoded);
            for (int q = 0; q < primes.length; q++) {
                VectorLoops.reduce(encoded[q], primes[q]);
            }
        }
        for (int q = 0; q < primes.length; q++) {
            VectorLoops.scale(encoded[q], first[q], primes[q]);
        }
        return encoded;
    }

    /**
     * The sum that has these remainders, which are taken over. Its terms are below 2^size and lie within the
     * {@link #span}, so in a suitable unit it is an integer below P / 4. By the Chinese remainder theorem that is the sum
     * of y_q P / prime_q less a multiple of P, where y_q is the weighted remainder, and the multiple is the rounded sum of
     * y_q / prime_q. The digits of the cofactors that are left out come to less than primes * 2^(size - bits - 28).
     */
    DigitRow decode(double[][] remainders, int size) {
        int width = remainders[0].length;
        int unit = -Math.floorDiv(span - size, DIGIT);
        double[] scale = power(-unit);
        double[][] y = Arrays.copyOf(remainders, primes.length + 1);
        double[] wraps = new double[width];
        for (int q = 0; q < primes.length; q++) {
            VectorLoops.reduce(y[q], primes[q]);
            VectorLoops.scale(y[q], centred(((long) scale[q]) * inverses[q], q), primes[q]);
        }
        VectorLoops.combine(wraps, reciprocals, 0, y, 0, primes.length);
        for (int lane = 0; lane < width; lane++) {
            wraps[lane] = -Math.rint(wraps[lane]);
        }
        y[primes.length] = wraps;
        double[][] columns = DigitRow.columns(cofactors.length, width);
        for (int from = 0; from < y.length; from += VectorLoops.CAPACITY) {
            multiply(cofactors, y, from, columns);
            VectorLoops.carry(columns);
        }
        return DigitRow.trimmed(bits, width, unit + primes.length + 1, columns);
    }

    /** Adds matrix times rows to the sums, for as many of the rows from that one on as add up exactly. */
    private static void multiply(double[][] matrix, double[][] rows, int from, double[][] sums) {
        int end = Math.min(rows.length, from + VectorLoops.CAPACITY);
        int chunk = VectorLoops.chunk(sums[0].length);
        int tasks = (end - from) * sums.length * sums[0].length / TASK + 1;
        Team.forEach(tasks, t -> {
            for (int r = from; r < end; r += chunk) {
                for (int s = t * sums.length / tasks; s < (t + 1) * sums.length / tasks; s++) {
                    VectorLoops.combine(sums[s], matrix[s], r, rows, r, Math.min(chunk, end - r));
                }
            }
        });
    }
}
