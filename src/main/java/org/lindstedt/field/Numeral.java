package org.lindstedt.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.apfloat.Apfloat;

/**
 * The digits of a decimal, on their way to or from an Apfloat, which can be read and made only as text. The text that
 * the two libraries write themselves costs twice as much. A numeral changes in place, and serves one conversion.
 */
final class Numeral extends Writer {
    private static final int GROUP = 9;
    private static final long BASE = 1_000_000_000;

    private final int sign;
    /** The digits from start to end are an integer, with a free place before it. */
    private final char[] digits;

    private int start = 1;
    private int end = 1;
    /** The number is sign * integer * 10^exponent. */
    private long exponent;

    private Numeral(int sign, int length, long exponent) {
        this.sign = sign;
        this.digits = new char[length + 1];
        this.exponent = exponent;
    }

    static Numeral of(Apfloat a) {
        Numeral numeral =
                new Numeral(a.signum(), Math.toIntExact(a.size()), a.signum() == 0 ? 0 : a.scale() - a.size());
        try {
            a.writeTo(numeral);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return numeral;
    }

    /** For a value that is not zero. */
    static Numeral of(BigDecimal value) {
        BigInteger integer = value.unscaledValue().abs();
        Numeral numeral = new Numeral(value.signum(), integer.bitLength() / 3 + GROUP, -(long) value.scale());
        numeral.divideOut(integer.toByteArray());
        return numeral;
    }

    /** Takes the digits from the last, as the remainders of divisions by 10^9. */
    private void divideOut(byte[] bytes) {
        long[] words = new long[(bytes.length + 3) / 4];
        for (int i = 0, at = -bytes.length & 3; i < bytes.length; i++, at++) {
            words[at >> 2] = words[at >> 2] << 8 | (bytes[i] & 0xFF);
        }
        start = digits.length;
        end = start;
        for (int first = words[0] == 0 ? 1 : 0; first < words.length; first += words[first] == 0 ? 1 : 0) {
            long rest = 0;
            for (int i = first; i < words.length; i++) {
                long dividend = rest << 32 | words[i];
                words[i] = dividend / BASE;
                rest = dividend - words[i] * BASE;
            }
            for (int i = 0, group = (int) rest; i < GROUP; i++, group /= 10) {
                digits[--start] = (char) ('0' + group % 10);
            }
        }
        while (digits[start] == '0') {
            start++;
        }
    }

    /** Rounds half to even. */
    Numeral rounded(int precision) {
        int cut = start + precision;
        if (cut >= end) {
            return this;
        }
        boolean up = digits[cut] > '5' || (digits[cut] == '5' && digits[cut - 1] % 2 == 1);
        for (int i = cut + 1; !up && digits[cut] == '5' && i < end; i++) {
            up = digits[i] != '0';
        }
        exponent += end - cut;
        end = cut;
        if (up) {
            digits[--start] = '0';
            int i = end - 1;
            for (; digits[i] == '9'; i--) {
                digits[i] = '0';
            }
            digits[i]++;
        }
        return this;
    }

    Apfloat toApfloat(int precision) {
        StringBuilder text = new StringBuilder(end - start + 16).append(sign < 0 ? '-' : '+');
        return new Apfloat(
                text.append(digits, start, end - start)
                        .append('e')
                        .append(exponent)
                        .toString(),
                precision,
                10);
    }

    BigDecimal toBigDecimal() {
        if (sign == 0) {
            return BigDecimal.ZERO;
        }
        // Horner's rule in 10^9, on words of 32 bits.
        int[] words = new int[(end - start) / GROUP + 1];
        int first = words.length;
        for (int at = start, next = start + (end - start) % GROUP; next <= end; next += GROUP) {
            long carry = 0;
            for (; at < next; at++) {
                carry = 10 * carry + digits[at] - '0';
            }
            first--;
            for (int i = words.length - 1; i >= first; i--, carry >>>= 32) {
                carry += (words[i] & 0xFFFFFFFFL) * BASE;
                words[i] = (int) carry;
            }
        }
        byte[] bytes = new byte[4 * words.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (words[i >> 2] >> (24 - 8 * (i & 3)));
        }
        return new BigDecimal(new BigInteger(sign, bytes), Math.toIntExact(-exponent));
    }

    /** Keeps the significant digits, for which alone there is room, and so drops the sign, the point and the exponent. */
    @Override
    public void write(int c) {
        if (c >= '0' && end < digits.length) {
            digits[end++] = (char) c;
        }
    }

    @Override
    public void write(char[] text, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(text[offset + i]);
        }
    }

    @Override
    public void write(String text) {
        write(text.toCharArray(), 0, text.length());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
