package org.lindstedt.field.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.math.BigInteger;
import java.util.concurrent.ConcurrentHashMap;
import java.util.List;
import java.util.Map;
/**
 * Integers as their remainders modulo primes just below 2^24, held in doubles and centred on zero. A product of two
 * remainders is below 2^46.01, so 120 of them add up exactly: a long multiply-add costs one operation per prime, with
 * no carries and no need for a fused multiply-add.
 *
 * <p>Integers go in and come out as digits of 24 bits, each way by a product with a fixed matrix.
 */
final class Residues {
    static final int DIGIT = 24;
    /** How many digits above the smallest term of a sum its largest may lie. */
    static final int WINDOW = 3;

    private static final int DIGIT_MASK = (1 << DIGIT) - 1;
    /** Rows of a conversion matrix that can be added before the sum might pass 2^53. */
    private static final int BATCH = 56;

    /** The precision of results. */
    final int bits;
    /** The digits of a factor. Its first digit may hold a single bit. */
    final int digits;

    final int primes;

    private final int[] moduli;
    /** Row j holds 2^(24 j) modulo each prime. */
    private final double[][] powers;
    /** Row q holds the digits of P / prime q, where P is the product of the primes. The last row holds those of P. */
    private final double[][] cofactors;
    /** The inverse of P / prime q, modulo that prime. */
    private final double[] inverses;
    /** The digits of a sum below this one are not computed. */
    private final int lowestDigit;

    private final Map<Integer, Lanes> lanes = new ConcurrentHashMap<>();

    /**
     * The constants for rows of numbers, in which the remainders of each number stand together.
     *
     * @param weights for a shift s in bits, 2^s times the inverse that decoding needs
     */
    record Lanes(double[] moduli, double[] reciprocals, Map<Integer, double[]> weights) {}

    Residues(int bits) {
        this.bits = bits;
        this.digits = (bits + 2 * DIGIT - 1) / DIGIT;
        // Room for two factors, the window, 2^15 terms, the sign, and two bits that make the wrap count certain.
        int range = DIGIT * (2 * digits + WINDOW) + 18;
        List<Integer> found = new ArrayList<>();
        BigInteger product = BigInteger.ONE;
        for (int candidate = DIGIT_MASK; product.bitLength() <= range; candidate -= 2) {
            if (isPrime(candidate)) {
                found.add(candidate);
                product = product.multiply(BigInteger.valueOf(candidate));
            }
        }
        this.primes = found.size();
        this.moduli = new int[primes];
        this.lowestDigit = digits;
        this.powers = new double[digits + 3][primes];
        this.inverses = new double[primes];
        this.cofactors = new double[primes + 4][primes + 1 - lowestDigit];
        for (int q = 0; q < primes; q++) {
            moduli[q] = found.get(q);
            BigInteger prime = BigInteger.valueOf(moduli[q]);
            BigInteger cofactor = product.divide(prime);
            inverses[q] = centred(cofactor.mod(prime).modInverse(prime).longValue(), q);
            split(cofactor, cofactors[q]);
            for (int j = 0; j < digits; j++) {
                powers[j][q] = j == 0 ? 1 : centred((long) powers[j - 1][q] << DIGIT, q);
            }
        }
        split(product, cofactors[primes]);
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
        long remainder = Math.floorMod(value, moduli[q]);
        return (double) (remainder > moduli[q] / 2 ? remainder - moduli[q] : remainder);
    }

    private void split(BigInteger value, double[] into) {
        byte[] bytes = value.toByteArray();
        for (int i = 3 * lowestDigit; i < bytes.length; i++) {
            into[i / 3 - lowestDigit] += (bytes[bytes.length - 1 - i] & 0xFF) << (i % 3 * 8);
        }
    }

    Lanes lanes(int width) {
        return lanes.computeIfAbsent(width, w -> {
            Lanes made = new Lanes(
                    new double[w * primes], new double[w * primes], new ConcurrentHashMap<>());
            for (int i = 0; i < w * primes; i++) {
                made.moduli[i] = moduli[i % primes];
                made.reciprocals[i] = 1.0 / moduli[i % primes];
            }
            return made;
        });
    }

    double[] weight(Lanes row, int shift) {
        return row.weights.computeIfAbsent(shift, s -> {
            double[] weight = new double[row.moduli.length];
            for (int i = 0; i < weight.length; i++) {
                weight[i] = i < primes ? inverses[i] : weight[i - primes];
                for (int left = i < primes ? s : 0; left > 0; left -= DIGIT) {
                    weight[i] = centred((long) weight[i] << Math.min(left, DIGIT), i);
                }
            }
            return weight;
        });
    }

    /** The exponent, in digits, of the first digit of a number that is not zero. */
    static int topDigit(BinaryFloat x) {
        return 2 * x.exponent + (x.limbs[x.start] > DIGIT_MASK ? 1 : 0);
    }

    /** The remainders of the integer parts of row[i] / 2^(24 unit), which must have no more digits than a factor. */
    double[] encode(BinaryFloat[] row, int unit, Lanes all) {
        double[] residues = new double[row.length * primes];
        double[] digit = new double[digits + 3];
        double[] sum = new double[primes];
        for (int lane = 0; lane < row.length; lane++) {
            if (row[lane].sign != 0) {
                encode(row[lane], unit, digit, sum, all);
                System.arraycopy(sum, 0, residues, lane * primes, primes);
            }
        }
        Loops.reduce(residues, all.moduli, all.reciprocals);
        return residues;
    }

    private void encode(BinaryFloat x, int unit, double[] digit, double[] sum, Lanes all) {
        for (int j = 0; j < digits; j++) {
            int limb = x.exponent - ((unit + j) >> 1);
            digit[j] = limb < 0 || limb >= x.length
                    ? 0
                    : (double) (x.sign * ((x.limbs[x.start + limb] >> (DIGIT * ((unit + j) & 1))) & DIGIT_MASK));
        }
        Arrays.fill(sum, 0);
        for (int from = 0; from < digits; from += BATCH) {
            if (from > 0) {
                Loops.reduce(sum, all.moduli, all.reciprocals);
            }
            Loops.addRows(sum, digit, powers, from, Math.min(digits, from + BATCH));
        }
    }

    /**
     * The integers with these weighted remainders y, times 2^(24 unit). By the Chinese remainder theorem each is the sum
     * of y_q P / prime_q less a multiple of P; it is below P / 4, so that multiple is the rounded sum of y_q / prime_q.
     * The digits that are left out amount to less than primes * 2^(24 digits + 23), while the largest term, which
     * stands at the top of its window, is at least 2^(48 digits + 24).
     */
    BinaryFloat[] decode(double[] weighted, int unit, Lanes all) {
        BinaryFloat[] row = new BinaryFloat[weighted.length / primes];
        double[] y = new double[primes + 4];
        double[] sum = new double[cofactors[0].length];
        for (int lane = 0; lane < row.length; lane++) {
            System.arraycopy(weighted, lane * primes, y, 0, primes);
            row[lane] = decode(y, sum, unit + lowestDigit, all.reciprocals);
        }
        return row;
    }

    private BinaryFloat decode(double[] y, double[] sum, int unit, double[] reciprocals) {
        double wraps = 0;
        double size = 0;
        for (int q = 0; q < primes; q++) {
            wraps += y[q] * reciprocals[q];
            size += Math.abs(y[q]);
        }
        if (size == 0) {
            return BinaryFloat.ZERO;
        }
        y[primes] = -Math.rint(wraps);
        int odd = unit & 1;
        long[] columns = new long[(sum.length + odd) / 2 + 2];
        for (int from = 0; from <= primes; from += BATCH) {
            Arrays.fill(sum, 0);
            Loops.addRows(sum, y, cofactors, from, Math.min(primes + 1, from + BATCH));
            for (int j = 0; j < sum.length; j++) {
                long value = (long) sum[j];
                int column = columns.length - 1 - ((j + odd) >> 1);
                int shift = DIGIT * ((j + odd) & 1);
                columns[column] += (value << shift) & BinaryFloat.MASK;
                columns[column - 1] += value >> (BinaryFloat.BITS - shift);
            }
        }
        return BinaryFloat.of(columns, (unit >> 1) + columns.length - 1, bits);
    }
}
