package org.lindstedt.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lindstedt.field.binary.DecimalFunctions;
import org.lindstedt.field.decimal.Decimals;

/** Against big-math, with so many more digits that its losses near zeros and for large arguments do not matter. */
class ElementaryFunctionTest {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal HALF_PI =
            BigDecimalMath.pi(new MathContext(100)).multiply(HALF);

    private final Random random = new Random(16);

    private static BigDecimal reference(Elementary f, BigDecimal x, int digits) {
        MathContext wide = new MathContext(digits);
        return switch (f) {
            case EXP -> BigDecimalMath.exp(x, wide);
            case LN -> BigDecimalMath.log(x, wide);
            case SQRT -> x.sqrt(wide);
            case SIN -> BigDecimalMath.sin(x, wide);
            case COS -> BigDecimalMath.cos(x, wide);
            case TAN -> BigDecimalMath.tan(x, wide);
            case ASIN -> BigDecimalMath.asin(x, wide);
            case ACOS -> BigDecimalMath.acos(x, wide);
            case ATAN -> BigDecimalMath.atan(x, wide);
            case SINH, COSH, TANH -> {
                BigDecimal up = BigDecimalMath.exp(x, wide);
                BigDecimal down = BigDecimal.ONE.divide(up, wide);
                BigDecimal twice = f == Elementary.COSH ? up.add(down, wide) : up.subtract(down, wide);
                yield f == Elementary.TANH ? twice.divide(up.add(down, wide), wide) : twice.multiply(HALF);
            }
        };
    }

    /** Of four kinds: ordinary, tiny, large, and near a zero, a pole or the end of the domain. */
    private BigDecimal argument(Elementary f, int kind, int digits) {
        BigDecimal unit = new BigDecimal(new BigInteger(3 * digits + 9, random).setBit(0), digits + 3);
        BigDecimal tiny = unit.movePointLeft(1 + random.nextInt(digits));
        boolean isBounded = f == Elementary.ASIN || f == Elementary.ACOS;
        boolean isCircular = f == Elementary.SIN || f == Elementary.COS || f == Elementary.TAN;
        boolean isExponential = f == Elementary.EXP || f.name().endsWith("H");
        BigDecimal size = switch (kind) {
            case 0 -> isBounded ? unit : unit.movePointRight(1 - Decimals.exponent(unit) - random.nextInt(3));
            case 1 -> tiny;
            case 2 -> isBounded ? unit : unit.movePointRight(random.nextInt(isExponential ? 8 : 40));
            default ->
                isCircular
                        ? HALF_PI.multiply(BigDecimal.valueOf(1 + random.nextInt(40)))
                                .setScale(random.nextInt(digits), RoundingMode.HALF_EVEN)
                        : BigDecimal.ONE.add(isBounded || random.nextBoolean() ? tiny.negate() : tiny);
        };
        return f == Elementary.LN || f == Elementary.SQRT || random.nextBoolean() ? size : size.negate();
    }

    private static void assertWithin(double units, BigDecimal expected, BigDecimal actual, int digits, Object call) {
        double error = Decimals.log2Abs(actual.subtract(expected)) - Decimals.log2Abs(expected);
        assertTrue(error <= Decimals.log2(units) - digits * Decimals.LOG2_10, () -> call + " is not " + actual);
    }

    @ParameterizedTest
    @EnumSource(Elementary.class)
    void keepsItsRelativeAccuracy(Elementary f) {
        for (int i = 0; i < Integer.getInteger("arguments", 16); i++) {
            int digits = 3 + random.nextInt(40);
            BigDecimal x = argument(f, i % 4, digits);
            checkInField(Fields.binary(digits), f, x);
            // An argument may have more digits than the value.
            int fewer = 1 + random.nextInt(digits);
            BigDecimal value = DecimalFunctions.apply(f, x, fewer);
            assertWithin(5.1, reference(f, x, 2 * digits + 100), value, fewer, f + " of " + x);
        }
    }

    private static <T> void checkInField(Field<T> field, Elementary f, BigDecimal near) {
        int digits = field.digits();
        T a = field.valueOf(near);
        BigDecimal x = field.round(a, 2 * digits + 100 - Decimals.exponent(near));
        T y = field.apply(f, a);
        if (field.isZero(y)) {
            assertEquals(0, x.compareTo(BigDecimal.ONE));
        } else {
            assertWithin(0.52, reference(f, x, 2 * digits + 100), field.toBigDecimal(y), digits, f + " of " + x);
        }
    }

    @Test
    void holdsOverAThousandDigits() {
        int digits = 1200;
        BigDecimal pi = DecimalFunctions.pi(digits);
        assertEquals(BigDecimalMath.pi(new MathContext(digits + 20)).round(new MathContext(digits)), pi);
        BigDecimal x = BigDecimal.ONE.divide(BigDecimal.valueOf(7), new MathContext(digits));
        BigDecimal up = DecimalFunctions.apply(Elementary.EXP, x, digits);
        assertWithin(5.1, reference(Elementary.EXP, x, digits + 20), up, digits, "exp");
        assertWithin(50, x, DecimalFunctions.apply(Elementary.LN, up, digits), digits, "ln");
        BigDecimal sixth = pi.divide(BigDecimal.valueOf(6), new MathContext(digits));
        assertWithin(10, HALF, DecimalFunctions.apply(Elementary.SIN, sixth, digits), digits, "sin");
        assertWithin(10, sixth, DecimalFunctions.apply(Elementary.ASIN, HALF, digits), digits, "asin");
    }

    /** The values that are not plain are from mpmath. */
    @ParameterizedTest
    @CsvSource({
        "EXP, 0, 1",
        "COS, 0, 1",
        "SIN, 0, 0",
        "LN, 1, 0",
        "ACOS, 1, 0",
        "TANH, 0, 0",
        "SQRT, 0, 0",
        "SQRT, 6.25, 2.5",
        "EXP, -1.1e8, 0",
        "EXP, -1e999999999, 0",
        "EXP, 1e-999999999, 1",
        "TANH, -1e999999999, -1",
        "SIN, 3e-999999999, 3e-999999999",
        "ATAN, 3e-400, 3e-400",
        "SQRT, 4e-999999998, 2e-499999999",
        "EXP, 1e8, 1.5499767466484265044e+43429448",
        "EXP, -1e8, 6.4517096928217660088e-43429449",
        "LN, 3e-999999999, -2302585089.5928483024",
        "SIN, 1e1000, 0.65335979821036985695",
        "ATAN, -1e999999999, -1.5707963267948966192",
        "ACOS, -1, 3.1415926535897932385",
        "ACOS, 1e-999999999, 1.5707963267948966192"
    })
    void reachesTheEndsOfItsRange(Elementary f, BigDecimal x, BigDecimal expected) {
        assertEquals(expected, DecimalFunctions.apply(f, x, 20));
    }

    @Test
    void takesTheLeastAndLargestBinaryNumbers() {
        checkExtremes(Fields.binary(30));
    }

    private static <T> void checkExtremes(Field<T> field) {
        T exponent = field.valueOf(100_000_000);
        T least = field.apply(Elementary.EXP, field.negate(exponent));
        T largest = field.apply(Elementary.EXP, exponent);
        EveryField.assertClose(field, exponent, field.apply(Elementary.LN, largest), 0);
        EveryField.assertClose(field, field.negate(exponent), field.apply(Elementary.LN, least), 0);
        for (Elementary f :
                List.of(Elementary.TAN, Elementary.ASIN, Elementary.ATAN, Elementary.SINH, Elementary.TANH)) {
            assertEquals(least, field.apply(f, least));
        }
        assertEquals(field.apply(Elementary.ACOS, least), field.apply(Elementary.ATAN, largest));
    }

    @ParameterizedTest
    @CsvSource({
        "LN, 0",
        "LN, -1e-999999999",
        "SQRT, -1e-30",
        "ASIN, 1.000000000000000000000000000000000000000000000000000001",
        "ACOS, -2",
        "ASIN, 1e999999999",
        "EXP, 1.1e8",
        "COSH, -1.1e8",
        "SIN, 1e1002",
        "TAN, 1e999999999"
    })
    void refusesWhatHasNoValueInRange(Elementary f, BigDecimal x) {
        assertThrows(ArithmeticException.class, () -> DecimalFunctions.apply(f, x, 10));
    }
}
