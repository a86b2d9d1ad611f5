package org.lindstedt.series;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Constant;

/** Evaluates the coefficients of an exact series, which needs no exact field. */
public final class Formulas {
    private Formulas() {}

    /** The coefficients with that many digits, as any other series would give them. */
    public static Terms<BigDecimal> evaluate(Terms<String> formulas, int digits) {
        Map<Integer, Field<BigDecimal>> fields = new ConcurrentHashMap<>();
        IntFunction<Field<BigDecimal>> field = precision -> fields.computeIfAbsent(precision, Fields::bigDecimal);
        return formulas.convert((place, group) -> Noise.rounded(
                field.apply(digits),
                group.stream().map(formula -> value(formula, digits, field)).toList(),
                digits));
    }

    /** The terms of a formula may cancel, so the precision doubles until two values agree. */
    private static BigDecimal value(String formula, int digits, IntFunction<Field<BigDecimal>> field) {
        if (formula.equals("0")) {
            return BigDecimal.ZERO;
        }
        Constant constant = Constant.formula(formula);
        BigDecimal coarse = constant.valueIn(field.apply(digits + 10));
        for (int precision = 2 * digits + 20; precision < 4 * (digits + formula.length()) + 100; precision *= 2) {
            BigDecimal fine = constant.valueIn(field.apply(precision));
            if (Decimals.log2Abs(fine.subtract(coarse)) < Decimals.log2Abs(fine) - (digits + 2) * Decimals.LOG2_10) {
                return fine;
            }
            coarse = fine;
        }
        throw new InputException("the series file is damaged: a formula is not in lowest terms");
    }
}
