package org.lindstedt.field.exact;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.univar.UnivariateGCD;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.binary.DecimalFunctions;

/**
 * A ratio of polynomials in pi with integer coefficients, in lowest terms and with a positive leading coefficient below.
 * As pi is transcendental, equal numbers have equal forms. Rings' polynomials are mutable, so each is cloned before use.
 */
record PiFraction(UnivariatePolynomial<BigInteger> numerator, UnivariatePolynomial<BigInteger> denominator) {
    static final PiFraction ZERO = new PiFraction(UnivariatePolynomial.create(0), UnivariatePolynomial.create(1));
    static final PiFraction PI = new PiFraction(UnivariatePolynomial.create(0, 1), UnivariatePolynomial.create(1));

    static PiFraction of(java.math.BigInteger numerator, java.math.BigInteger denominator) {
        return reduced(
                ZERO.numerator.createConstant(new BigInteger(numerator)),
                ZERO.numerator.createConstant(new BigInteger(denominator)));
    }

    static PiFraction reduced(
            UnivariatePolynomial<BigInteger> numerator, UnivariatePolynomial<BigInteger> denominator) {
        if (numerator.isZero()) {
            return ZERO;
        }
        UnivariatePolynomial<BigInteger> common = gcd(denominator, numerator);
        if (denominator.signumOfLC() != common.signumOfLC()) {
            common = common.clone().negate();
        }
        return new PiFraction(quotient(numerator, common), quotient(denominator, common));
    }

    /** Most denominators are an integer times a power of pi, and need no polynomial arithmetic. */
    static UnivariatePolynomial<BigInteger> gcd(
            UnivariatePolynomial<BigInteger> a, UnivariatePolynomial<BigInteger> b) {
        if (!a.isMonomial()) {
            return UnivariateGCD.PolynomialGCD(a.clone(), b.clone());
        }
        BigInteger common = a.lc();
        for (int i = 0; i <= b.degree() && !common.isOne(); i++) {
            common = b.get(i).isZero() ? common : common.gcd(b.get(i));
        }
        return a.createMonomial(common, Math.min(a.degree(), b.firstNonZeroCoefficientPosition()));
    }

    /** The quotient, or null if the division leaves a remainder. */
    static @Nullable UnivariatePolynomial<BigInteger> tryDivide(
            UnivariatePolynomial<BigInteger> a, UnivariatePolynomial<BigInteger> b) {
        if (b.isMonomial()) {
            return a.firstNonZeroCoefficientPosition() < b.degree()
                    ? null
                    : a.clone().shiftLeft(b.degree()).divideOrNull(b.lc());
        }
        return cc.redberry.rings.poly.univar.UnivariateDivision.divideOrNull(a, b, true);
    }

    static UnivariatePolynomial<BigInteger> quotient(
            UnivariatePolynomial<BigInteger> a, UnivariatePolynomial<BigInteger> b) {
        return Objects.requireNonNull(tryDivide(a, b));
    }

    boolean isZero() {
        return numerator.isZero();
    }

    /** The value to that many digits. Terms may cancel, so the precision doubles until enough digits are left. */
    BigDecimal value(int digits) {
        return value(numerator, digits + 2).divide(value(denominator, digits + 2), new MathContext(digits));
    }

    private static BigDecimal value(UnivariatePolynomial<BigInteger> polynomial, int digits) {
        for (int precision = digits + 10; ; precision *= 2) {
            MathContext context = new MathContext(precision);
            BigDecimal pi = DecimalFunctions.pi(precision);
            BigDecimal sum = BigDecimal.ZERO;
            BigDecimal size = BigDecimal.ZERO;
            for (int i = polynomial.degree(); i >= 0; i--) {
                BigDecimal coefficient = new BigDecimal(
                        new java.math.BigInteger(polynomial.get(i).toByteArray()));
                sum = sum.multiply(pi).add(coefficient, context);
                size = size.multiply(pi).add(coefficient.abs(), context);
            }
            if (size.compareTo(sum.abs().scaleByPowerOfTen(precision - digits - 5)) <= 0) {
                return sum;
            }
        }
    }

    /** As in (3*pi - 2)/40. */
    @Override
    public String toString() {
        if (denominator.isOne()) {
            return text(numerator);
        }
        boolean negative = numerator.signumOfLC() < 0;
        String above = text(negative ? numerator.clone().negate() : numerator);
        String below = text(denominator);
        return (negative ? "-" : "") + (numerator.isMonomial() ? above : "(" + above + ")") + "/"
                + (below.contains("*") || !denominator.isMonomial() ? "(" + below + ")" : below);
    }

    private static String text(UnivariatePolynomial<BigInteger> polynomial) {
        StringBuilder text = new StringBuilder();
        for (int i = polynomial.degree(); i >= 0; i--) {
            BigInteger coefficient = polynomial.get(i);
            if (!coefficient.isZero()) {
                text.append(coefficient.signum() < 0 ? (text.isEmpty() ? "-" : " - ") : text.isEmpty() ? "" : " + ");
                text.append(i == 0 ? coefficient.abs() : coefficient.abs().isOne() ? "" : coefficient.abs() + "*");
                text.append(i == 0 ? "" : i == 1 ? "pi" : "pi^" + i);
            }
        }
        return text.isEmpty() ? "0" : text.toString();
    }
}
