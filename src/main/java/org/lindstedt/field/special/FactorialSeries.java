package org.lindstedt.field.special;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/**
 * The sum over k of z^k / (d(1) ... d(k)), for whole numbers d(k) &gt;= 2 and |z| &lt;= 2^-depth. It is taken by
 * rectangular splitting: Horner's rule in z^m, on blocks of m terms whose coefficients are short integers over one
 * denominator. So of the products for m^2 terms only 2 m are long.
 *
 * <p>Each term is at most a quarter of the one before, so the remainder is less than twice its first term, which is
 * below an eighth of a unit in the last place. With the roundings, the relative error is below 8 units.
 */
final class FactorialSeries<T> {
    private final Field<T> field;
    private final double negligible;
    private final int width;
    /** Entry j of the block that starts at term k is d(k + j + 1) ... d(k + m), and entry 0 is also its denominator. */
    private final List<T[]> blocks = new ArrayList<>();

    FactorialSeries(Field<T> field, IntToLongFunction d, int depth) {
        this.field = field;
        this.negligible = -field.digits() * Decimals.LOG2_10 - 3;
        int terms = 0;
        for (double size = 0; size > negligible; size -= depth + Decimals.log2((double) d.applyAsLong(terms))) {
            terms++;
        }
        this.width = (int) Math.ceil(Math.sqrt(terms));
        for (int k = 0; k < terms; k += width) {
            T[] block = field.newArray(width + 1);
            block[width] = field.one();
            for (int j = width; j > 0; j--) {
                block[j - 1] = field.multiply(field.valueOf(d.applyAsLong(k + j)), block[j]);
            }
            blocks.add(block);
        }
    }

    T sum(T z) {
        double size = field.log2Abs(z);
        T[] powers = field.newArray(width + 1);
        powers[0] = field.one();
        for (int j = 1; j <= width; j++) {
            powers[j] = j * size < negligible
                    ? field.zero()
                    : j == 1 ? z : field.multiply(powers[j / 2], powers[j - j / 2]);
        }
        int count = 0;
        for (double term = 0; term > negligible && count < blocks.size(); count++) {
            term += width * size - field.log2Abs(blocks.get(count)[0]);
        }
        T sum = field.zero();
        for (int i = count - 1; i >= 0; i--) {
            T[] coefficients = blocks.get(i).clone();
            coefficients[width] = sum;
            sum = field.divide(field.dot(coefficients, powers, width + 1), coefficients[0]);
        }
        return sum;
    }
}
