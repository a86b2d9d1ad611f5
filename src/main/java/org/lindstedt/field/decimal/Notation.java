package org.lindstedt.field.decimal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Decimals as text, alike in every locale. */
public final class Notation {
    private static final int CHUNK = 1_000_000_000;

    private Notation() {}

    /** Plain where that is short and honest, and otherwise as 1.5e-7. Trailing zeros are left out. */
    public static String of(BigDecimal value) {
        return append(new StringBuilder(), value).toString();
    }

    /** The same number with no trailing zeros after the point, for a value that was given rather than measured. */
    public static BigDecimal shortest(BigDecimal value) {
        return new BigDecimal(of(value));
    }

    /** A figure for a message. */
    public static String of(double value, int digits) {
        return Double.isFinite(value)
                ? of(new BigDecimal(value).round(new MathContext(digits)))
                : Double.toString(value);
    }

    public static StringBuilder append(StringBuilder text, BigDecimal value) {
        if (value.signum() == 0) {
            return text.append('0');
        }
        char[] digits = digits(value.unscaledValue());
        int first = 0;
        int end = digits.length;
        while (digits[first] == '0') {
            first++;
        }
        while (digits[end - 1] == '0') {
            end--;
        }
        int whole = digits.length - first - value.scale();
        text.append(value.signum() < 0 ? "-" : "");
        if (whole <= -4 || whole > 21 || (value.scale() < 0 && whole > 6)) {
            text.append(digits[first]).append(end - first > 1 ? "." : "");
            return text.append(digits, first + 1, end - first - 1).append('e').append(whole - 1);
        } else if (whole <= 0) {
            return text.append("0.").append("0".repeat(-whole)).append(digits, first, end - first);
        } else if (whole >= end - first) {
            return text.append(digits, first, end - first).append("0".repeat(whole - end + first));
        }
        return text.append(digits, first, whole).append('.').append(digits, first + whole, end - first - whole);
    }

    /** The digits after some zeros. Dividing by a constant in place is several times faster than BigInteger.toString. */
    private static char[] digits(BigInteger integer) {
        byte[] bytes = integer.abs().toByteArray();
        int[] words = new int[(bytes.length + 3) / 4];
        for (int i = 0; i < bytes.length; i++) {
            words[i / 4] |= (bytes[bytes.length - 1 - i] & 0xFF) << (i % 4 * 8);
        }
        char[] digits = new char[27 * (words.length * 32 / 89 + 1)];
        int top = words.length - 1;
        for (int end = digits.length; end > 0; end -= 27) {
            divide(words, top, digits, end);
            while (top >= 0 && words[top] == 0) {
                top--;
            }
        }
        return digits;
    }

    /** Takes off 27 digits. The processor overlaps the three divisions, of which one alone would leave it waiting. */
    private static void divide(int[] words, int top, char[] digits, int end) {
        long low = 0;
        long middle = 0;
        long high = 0;
        for (int i = top; i >= 0; i--) {
            low = low << 32 | Integer.toUnsignedLong(words[i]);
            long quotient = low / CHUNK;
            low -= quotient * CHUNK;
            middle = middle << 32 | quotient;
            quotient = middle / CHUNK;
            middle -= quotient * CHUNK;
            high = high << 32 | quotient;
            quotient = high / CHUNK;
            high -= quotient * CHUNK;
            words[i] = (int) quotient;
        }
        put((int) low, digits, end);
        put((int) middle, digits, end - 9);
        put((int) high, digits, end - 18);
    }

    private static void put(int chunk, char[] digits, int end) {
        for (int i = 1, rest = chunk; i <= 9; i++, rest /= 10) {
            digits[end - i] = (char) ('0' + rest % 10);
        }
    }
}
