package org.lindstedt.field.decimal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;

/** Decimals as text, alike in every locale. */
public final class Notation {
    private Notation() {}

    /** Plain where that is short and honest, and otherwise as 1.5e-7. Trailing zeros are left out. */
    public static String of(BigDecimal value) {
        return value.signum() == 0
                ? "0"
                : laidOut(
                        value.signum() < 0 ? "-" : "",
                        DecimalDigits.of(value.unscaledValue().abs()),
                        value.scale());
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

    private static String laidOut(String sign, byte[] digits, int scale) {
        int first = 0;
        int end = digits.length;
        while (digits[first] == '0') {
            first++;
        }
        while (digits[end - 1] == '0') {
            end--;
        }
        int whole = digits.length - first - scale;
        int count = end - first;
        String all = new String(digits, first, count, StandardCharsets.ISO_8859_1);
        StringBuilder text = new StringBuilder(count + 24).append(sign);
        if (whole <= -4 || whole > 21 || (scale < 0 && whole > 6)) {
            text.append(all)
                    .insert(sign.length() + 1, count > 1 ? "." : "")
                    .append('e')
                    .append(whole - 1);
        } else if (whole <= 0) {
            text.append("0.").append("0".repeat(-whole)).append(all);
        } else if (whole >= count) {
            text.append(all).append("0".repeat(whole - count));
        } else {
            text.append(all).insert(sign.length() + whole, '.');
        }
        return text.toString();
    }
}
