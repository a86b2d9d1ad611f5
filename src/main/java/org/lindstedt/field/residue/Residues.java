package org.lindstedt.field.residue;

import static org.lindstedt.field.digit.DigitRow.DIGIT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.VectorLoops;
import org.lindstedt.field.digit.VectorLoops.Combination;
import org.lindstedt.parallel.Team;

/**
 * Numbers as their remainders modulo many primes. A long multiply-add then costs one operation for each prime and has no
 * carries. Two has an inverse modulo each prime, so binary fractions have remainders too, and terms need no aligning.
 * Digits go in and come out by a product with a fixed matrix.
 */
final class Residues {
    /** Bits for the growth of a product of Fourier polynomials, and to align its unit with a digit. */
    private static final int SLACK = 20 + DIGIT;
    /** Bits for 2^14 terms, the sign, and one that makes the count of wraps certain. */
    private static final int ROOM = 16;
    /** A sum may be decoded to this many bits more than a row has. */
    private static final int FINEST = 32;

    final int bits;
    final Modulus[] moduli;
    /** The number of primes is an even multiple of this one, which is about 4. */
    final int group;
    /** A sum can be decoded if its terms span no more bits than this, from the greatest size to the least digit. */
    final int span;

    private final double[] reciprocals;
    /** For each prime, the weight of each digit of a row, relative to the first. */
    private final double[][] places;
    /** The place of the first digit of the cofactors, which is above the product P of the primes. */
    private final int top;
    /** Digit j, from the top, of P / prime q at [j][q]; and of P after them. */
    private final double[][] cofactors;
    /** The inverse of P / prime q, modulo that prime. */
    private final double[] inverses;

    private final Map<Integer, double[]> powers = new ConcurrentHashMap<>();

    Residues(int bits) {
        this.bits = bits;
        List<Modulus> found = new ArrayList<>();
        BigInteger product = BigInteger.ONE;
        while (product.bitLength() <= 2 * (bits + 1) + SLACK + spread(bits) + ROOM || group(found.size()) == 0) {
            found.add(
                    found.isEmpty()
                            ? Modulus.largest()
                            : found.get(found.size() - 1).next());
            product = product.multiply(integer(found.get(found.size() - 1)));
        }
        this.moduli = found.toArray(Modulus[]::new);
        this.group = group(moduli.length);
        this.span = product.bitLength() - 1 - ROOM;
        this.top = product.bitLength() / DIGIT + 1;
        this.reciprocals = new double[moduli.length];
        this.places = new double[moduli.length][DigitRow.length(bits)];
        this.inverses = new double[moduli.length];
        this.cofactors = new double[columns(span - DIGIT - bits - FINEST)][moduli.length + 1];
        for (int q = 0; q < moduli.length; q++) {
            Modulus modulus = moduli[q];
            BigInteger cofactor = product.divide(integer(modulus));
            split(cofactor, q);
            reciprocals[q] = modulus.reciprocal;
            inverses[q] = modulus.inverse(cofactor.mod(integer(modulus)).doubleValue());
            double down = modulus.power(2, -DIGIT);
            for (int j = 0; j < places[q].length; j++) {
                places[q][j] = j == 0 ? 1 : modulus.reduce(places[q][j - 1] * down);
            }
        }
        split(product, moduli.length);
    }

    /**
     * Terms whose sizes differ by this many bits, at least, can be decoded as one sum. A few more primes cost a long number
     * little, and spare it many decodings if its series does not grow geometrically.
     */
    private static int spread(int bits) {
        return bits < 512 ? 16 : 96;
    }

    /** The group for that many primes, or 0 if there is none. */
    private static int group(int count) {
        return count % 8 == 0 ? 4 : count % 10 == 0 ? 5 : count % 6 == 0 ? 3 : 0;
    }

    private static BigInteger integer(Modulus modulus) {
        return BigInteger.valueOf((long) modulus.prime);
    }

    /**
     * How many digits of the cofactors give an integer to within 2^error. What is cut off a cofactor is less than a unit of
     * its last digit, and it is multiplied by a residue.
     */
    private int columns(int error) {
        int terms = Integer.SIZE - Integer.numberOfLeadingZeros(moduli.length);
        return top + 1 - Math.max(0, Math.floorDiv(error - DIGIT - terms, DIGIT));
    }

    private void split(BigInteger value, int q) {
        byte[] bytes = value.toByteArray();
        long rest = 0;
        for (int j = cofactors.length - 1, at = bytes.length - 1 - 3 * (top - j); j >= 0; j--) {
            for (int shift = 0; shift < DIGIT; shift += 8, at--) {
                rest += at < 0 ? 0 : (bytes[at] & 0xFFL) << shift;
            }
            long carry = (rest + (1 << (DIGIT - 1))) >> DIGIT;
            cofactors[j][q] = (double) (rest - (carry << DIGIT));
            rest = carry;
        }
    }

    /** The remainders of 2^(24 place). */
    double[] power(int place) {
        return powers.computeIfAbsent(place, key -> {
            double[] power = new double[moduli.length];
            for (int q = 0; q < power.length; q++) {
                power[q] = moduli[q].power(2, (long) DIGIT * place);
            }
            return power;
        });
    }

    /** Puts the remainders of a row's parts, over 2^(24 top), modulo two of the primes into two arrays. */
    void encode(DigitRow row, int q, double[] first, int r, double[] second) {
        Arrays.fill(first, 0);
        Arrays.fill(second, 0);
        for (int from = 0; from < row.digits.length; from += VectorLoops.CAPACITY) {
            int to = Math.min(row.digits.length, from + VectorLoops.CAPACITY);
            VectorLoops.combine(
                    Math.max(2 * row.extent(), VectorLoops.SHORTEST),
                    new Combination(first, places[q], 0),
                    new Combination(second, places[r], 0),
                    row.digits,
                    from,
                    to);
            moduli[q].reduce(first);
            moduli[r].reduce(second);
        }
    }

    /** Where the remainders of a row come from. */
    interface Source {
        /** Sets the arrays of the primes from ... to - 1 to the remainders of the parts, times the weight of the prime. */
        void fill(int from, int to, double[] weights, double[][] remainders);
    }

    /**
     * The row that has these remainders. Its terms are below 2^size and lie within the {@link #span}, so in a suitable unit
     * it is an integer below P / 4. By the Chinese remainder theorem that is the sum of y_q P / prime_q less a multiple of P,
     * where y_q is the weighted remainder, and the multiple is the rounded sum of y_q / prime_q.
     *
     * @param error log2 of what may be left out, which is no less than size - bits - {@link #FINEST}
     */
    DigitRow decode(int width, int extent, int size, int error, Source source) {
        int unit = -Math.floorDiv(span - size, DIGIT);
        double[] weights = power(-unit).clone();
        for (int q = 0; q < weights.length; q++) {
            weights[q] = moduli[q].reduce(weights[q] * inverses[q]);
        }
        int count = Math.max(1, columns(error - DIGIT * unit));
        double[][] arrays = DigitRow.columns(moduli.length + 1 + count, 2 * extent);
        double[][] y = Arrays.copyOf(arrays, moduli.length + 1);
        double[][] columns = Arrays.copyOfRange(arrays, y.length, arrays.length);
        long work = 2L * extent * moduli.length;
        Team.forRanges(moduli.length, 64 * work / VectorLoops.TASK, (from, to) -> source.fill(from, to, weights, y));
        double[] wraps = y[moduli.length];
        VectorLoops.combine(wraps.length, wraps, reciprocals, 0, y, 0, moduli.length);
        for (int part = 0; part < wraps.length; part++) {
            wraps[part] = -Math.rint(wraps[part]);
        }
        for (int from = 0; from < y.length; from += VectorLoops.CAPACITY) {
            int first = from;
            int end = Math.min(y.length, from + VectorLoops.CAPACITY);
            Team.forRanges(
                    columns.length,
                    (long) (end - from) * columns.length * wraps.length / VectorLoops.TASK,
                    (low, high) -> multiply(y, first, end, columns, low, high));
            VectorLoops.carry(wraps.length, columns, columns.length);
        }
        return DigitRow.rounded(bits, width, unit + top, columns);
    }

    /** Adds to the columns low ... high - 1 their digits of the cofactors from ... to - 1, times the y. */
    private void multiply(double[][] y, int from, int to, double[][] columns, int low, int high) {
        int chunk = 3 * (VectorLoops.chunk(y[0].length) * 2 / 3); // one set of rows, and not two
        for (int q = from; q < to; q += chunk) {
            int end = Math.min(to, q + chunk);
            int j = low;
            for (; j + 2 <= high; j += 2) {
                VectorLoops.combine(
                        columns[j].length,
                        new Combination(columns[j], cofactors[j], 0),
                        new Combination(columns[j + 1], cofactors[j + 1], 0),
                        y,
                        q,
                        end);
            }
            if (j < high) {
                VectorLoops.combine(columns[j].length, columns[j], cofactors[j], q, y, q, end - q);
            }
        }
    }
}
