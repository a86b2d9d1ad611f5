package org.lindstedt.field.binary;

import static org.lindstedt.field.binary.DigitRow.DIGIT;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Integers as their remainders modulo primes just below 2^24, centred on zero. A long multiply-add then costs one
 * operation for each prime and has no carries. Digits go in and come out by a product with a fixed matrix.
 */
final class Residues {
    /** A sum may hold terms shifted up by as many as this many digits. */
    static final int WINDOW = 3;

    final int bits;
    /** The digits of a factor. */
    final int length;

    final double[] primes;

    /** For each prime, the weight of each digit of a factor. */
    private final double[][] powers;
    /** Digit j, from the top, of P / prime q at [j][q], where P is the product of the primes; and of P after them. */
    private final double[][] cofactors;
    /** At [s][q]: 2^(24 s) over P / prime q, modulo that prime. */
    private final double[][] weights;

    Residues(int bits) {
        this.bits = bits;
        this.length = DigitRow.length(bits);
        // Room for two factors, the window, 2^16 terms, the sign, and a bit that makes the count of wraps certain.
        int range = DIGIT * (2 * length + WINDOW) + 16;
        List<BigInteger> found = new ArrayList<>();
        BigInteger product = BigInteger.ONE;
        for (int candidate = (1 << DIGIT) - 1; product.bitLength() <= range; candidate -= 2) {
            if (isPrime(candidate)) {
                found.add(BigInteger.valueOf(candidate));
                product = product.multiply(BigInteger.valueOf(candidate));
            }
        }
        int count = found.size();
        this.primes = found.stream().mapToDouble(BigInteger::doubleValue).toArray();
        this.powers = new double[count][length];
        this.weights = new double[WINDOW + 1][count];
        this.cofactors = new double[count + 3 - length][count + 1];
        for (int q = 0; q < count; q++) {
            BigInteger cofactor = product.divide(found.get(q));
            split(cofactor, q);
            for (int j = length - 1; j >= 0; j--) {
                powers[q][j] = j == length - 1 ? 1 : centred((long) powers[q][j + 1] << DIGIT, q);
            }
            long inverse = cofactor.mod(found.get(q)).modInverse(found.get(q)).longValue();
            for (int s = 0; s <= WINDOW; s++) {
                weights[s][q] = centred(s == 0 ? inverse : (long) weights[s - 1][q] << DIGIT, q);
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

    /** Signed digits, without the lowest length - 1. */
    private void split(BigInteger value, int q) {
        byte[] bytes = value.toByteArray();
        long rest = 0;
        for (int j = cofactors.length - 1, at = bytes.length - 1 - 3 * (length - 1); j >= 0; j--) {
            for (int shift = 0; shift < DIGIT; shift += 8, at--) {
                rest += at < 0 ? 0 : (bytes[at] & 0xFFL) << shift;
            }
            long carry = (rest + (1 << (DIGIT - 1))) >> DIGIT;
            cofactors[j][q] = (double) (rest - (carry << DIGIT));
            rest = carry;
        }
    }

    /** The remainders of the row's integers, which count units of its last possible digit. */
    double[][] encode(DigitRow row) {
        double[][] encoded = DigitRow.columns(primes.length, row.width());
        Accumulator accumulator = new Accumulator();
        for (int q = 0; q < primes.length; q++) {
            for (int from = 0; from < row.digits().length; from += Accumulator.CAPACITY) {
                int to = Math.min(row.digits().length, from + Accumulator.CAPACITY);
                accumulator.addAll(encoded[q], powers[q], row.digits(), from, to);
                Accumulator.reduce(encoded[q], primes[q]);
            }
        }
        return encoded;
    }

    /** What a remainder that is shifted by that many digits must be multiplied by before {@link #decode}. */
    double weight(int shift, int q) {
        return weights[shift][q];
    }

    /**
     * The integers with these weighted remainders y, times 2^(24 unit). By the Chinese remainder theorem each is the sum
     * of y_q P / prime_q less a multiple of P; it is below P / 4, so that multiple is the rounded sum of y_q / prime_q.
     * The digits left out come to less than primes * 2^(24 length) units, against a term of at least 2^(48 length - 2).
     */
    DigitRow decode(double[][] weighted, int unit) {
        int width = weighted[0].length;
        double[][] y = Arrays.copyOf(weighted, primes.length + 1);
        double[] wraps = new double[width];
        Accumulator accumulator = new Accumulator();
        for (int q = 0; q < primes.length; q++) {
            Accumulator.reduce(y[q], primes[q]);
            accumulator.add(wraps, -1 / primes[q], y[q]);
        }
        accumulator.flush(wraps);
        for (int lane = 0; lane < width; lane++) {
            wraps[lane] = Math.rint(wraps[lane]);
        }
        y[primes.length] = wraps;
        double[][] columns = DigitRow.columns(cofactors.length, width);
        for (int j = columns.length - 1; j > 0; j--) {
            for (int from = 0; from < y.length; from += Accumulator.CAPACITY) {
                accumulator.addAll(columns[j], cofactors[j], y, from, Math.min(y.length, from + Accumulator.CAPACITY));
                Accumulator.carry(columns[j], columns[j - 1]);
            }
        }
        return DigitRow.trimmed(bits, width, unit + length - 2 + columns.length, columns);
    }
}
