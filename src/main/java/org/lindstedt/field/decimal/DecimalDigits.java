package org.lindstedt.field.decimal;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The decimal digits of an integer, several times faster than by {@link BigInteger#toString}. The integer is the sum of
 * its words w_i times 2^(24 i), and a table holds those powers in base 10^8. So the sum takes only multiplications, and
 * its carries wait until the end.
 */
final class DecimalDigits {
    private static final int WORD_BYTES = 3;
    private static final int CHUNK_DIGITS = 8;
    private static final long CHUNK = 100_000_000;
    /** That is 11,000 digits and a table of 8 MB. A column's sum stays below 1536 * 2^24 * 10^8 &lt; 2^62. */
    private static final int MOST_WORDS = 1536;

    private static final int POINT = 57;
    /** 10^-7 with that many binary places, rounded up. */
    private static final long TO_FIXED_POINT = (1L << POINT) / (CHUNK / 10) + 1;

    /** The powers that have been needed so far, each with its lowest chunk first. */
    private static volatile long[][] table = {{1}};

    private DecimalDigits() {}

    /** The digits of a positive integer in ASCII, after some zeros. */
    static byte[] of(BigInteger integer) {
        byte[] bytes = integer.toByteArray();
        int words = (bytes.length + WORD_BYTES - 1) / WORD_BYTES;
        if (words > MOST_WORDS) {
            return integer.toString().getBytes(StandardCharsets.US_ASCII);
        }
        long[][] powers = powers(words);
        long[] chunks = new long[powers[words].length];
        for (int i = 0, last = bytes.length - 1; i < words; i++, last -= WORD_BYTES) {
            long word = 0;
            for (int b = Math.max(0, last + 1 - WORD_BYTES); b <= last; b++) {
                word = word << Byte.SIZE | (bytes[b] & 0xFF);
            }
            addMultiple(chunks, word, powers[i]);
        }
        carry(chunks);
        byte[] digits = new byte[CHUNK_DIGITS * chunks.length];
        for (int k = 0; k < chunks.length; k++) {
            put(chunks[k], digits, digits.length - CHUNK_DIGITS * (k + 1));
        }
        return digits;
    }

    /** The table, at least up to that index. */
    private static long[][] powers(int last) {
        long[][] known = table;
        if (last < known.length) {
            return known;
        }
        long[][] powers = Arrays.copyOf(known, last + 1);
        for (int i = known.length; i <= last; i++) {
            long[] next = new long[powers[i - 1].length + 1];
            addMultiple(next, 1 << (Byte.SIZE * WORD_BYTES), powers[i - 1]);
            carry(next);
            powers[i] = next[next.length - 1] == 0 ? Arrays.copyOf(next, next.length - 1) : next;
        }
        table = powers;
        return powers;
    }

    private static void addMultiple(long[] chunks, long factor, long[] power) {
        for (int k = 0; k < power.length; k++) {
            chunks[k] += factor * power[k];
        }
    }

    private static void carry(long[] chunks) {
        for (int k = 0; k + 1 < chunks.length; k++) {
            long carry = chunks[k] / CHUNK;
            chunks[k] -= carry * CHUNK;
            chunks[k + 1] += carry;
        }
    }

    /** Reads the digits off chunk / 10^7. That is too large by less than 10^8 / 2^57, which never reaches the last digit. */
    private static void put(long chunk, byte[] digits, int start) {
        long rest = chunk * TO_FIXED_POINT;
        for (int i = 0; i < CHUNK_DIGITS; i++) {
            digits[start + i] = (byte) ('0' + (rest >>> POINT));
            rest = (rest & ((1L << POINT) - 1)) * 10;
        }
    }
}
