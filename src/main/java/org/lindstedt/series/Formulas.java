package org.lindstedt.series;

import java.math.BigDecimal;
import org.lindstedt.accuracy.Measurement;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Constant;

/** Evaluates the coefficients of an exact series, which needs no exact field. */
public final class Formulas {
    private Formulas() {}

    /** The coefficients with that many digits, as any other series would give them. */
    public static Terms<BigDecimal> evaluate(Terms<String> formulas, int digits) {
        Field<BigDecimal> field = Fields.bigDecimal(digits + 10);
        return formulas.convert((place, group) -> Measurement.rounded(
                field, group.stream().map(formula -> value(formula, field)).toList(), digits));
    }

    private static BigDecimal value(String formula, Field<BigDecimal> field) {
        if (formula.equals("0")) {
            return BigDecimal.ZERO;
        }
        BigDecimal value = Constant.formula(formula).valueIn(field);
        if (value.signum() == 0) {
            throw new InputException("the series file is damaged: a formula is not in lowest terms");
        }
        return value;
    }
}
