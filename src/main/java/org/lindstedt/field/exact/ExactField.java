package org.lindstedt.field.exact;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.binary.DecimalFunctions;
import org.lindstedt.field.decimal.Decimals;

/** The rational functions of pi, the rationals among them. Nothing is rounded. It needs the Rings library. */
public final class ExactField implements Field<PiFraction>, Serializable {
    private static final long serialVersionUID = 1;
    private static final int DIGITS = 40;
    private static final PiFraction ONE = ratio(1, 1);

    private static PiFraction ratio(long numerator, long denominator) {
        return PiFraction.of(java.math.BigInteger.valueOf(numerator), java.math.BigInteger.valueOf(denominator));
    }

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public int digits() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Field<PiFraction> withDigits(int digits) {
        return this;
    }

    @Override
    public PiFraction[] newArray(int length) {
        return new PiFraction[length];
    }

    @Override
    public PiFraction zero() {
        return PiFraction.ZERO;
    }

    @Override
    public PiFraction one() {
        return ONE;
    }

    @Override
    public PiFraction pi() {
        return PiFraction.PI;
    }

    @Override
    public PiFraction valueOf(BigDecimal value) {
        BigDecimal plain = value.setScale(Math.max(0, value.scale()));
        return PiFraction.of(plain.unscaledValue(), java.math.BigInteger.TEN.pow(plain.scale()));
    }

    /** To 40 digits. */
    @Override
    public BigDecimal toBigDecimal(PiFraction a) {
        return a.value(DIGITS);
    }

    @Override
    public BigDecimal round(PiFraction a, int scale) {
        return Decimals.round(a.value(Math.max(0, scale + Decimals.exponent(a.value(2))) + 10), scale);
    }

    @Override
    public boolean isZero(PiFraction a) {
        return a.isZero();
    }

    @Override
    public PiFraction negate(PiFraction a) {
        return a.isZero() ? a : new PiFraction(a.numerator().clone().negate(), a.denominator());
    }

    @Override
    public PiFraction add(PiFraction a, PiFraction b) {
        return a.isZero() ? b : b.isZero() ? a : dot(new PiFraction[] {a, b}, new PiFraction[] {ONE, ONE}, 2);
    }

    @Override
    public PiFraction subtract(PiFraction a, PiFraction b) {
        return add(a, negate(b));
    }

    @Override
    public PiFraction multiply(PiFraction a, PiFraction b) {
        return dot(new PiFraction[] {a}, new PiFraction[] {b}, 1);
    }

    @Override
    public PiFraction divide(PiFraction a, PiFraction b) {
        if (b.isZero()) {
            throw new ArithmeticException("division by zero");
        }
        return PiFraction.reduced(times(a.numerator(), b.denominator()), times(a.denominator(), b.numerator()));
    }

    private static UnivariatePolynomial<BigInteger> times(
            UnivariatePolynomial<BigInteger> a, UnivariatePolynomial<BigInteger> b) {
        return a.clone().multiply(b);
    }

    /** Adds over a common denominator, which seldom has to grow, and reduces once. */
    @Override
    public PiFraction dot(PiFraction[] a, PiFraction[] b, int length) {
        int[] terms = IntStream.range(0, length)
                .filter(i -> !a[i].isZero() && !b[i].isZero())
                .toArray();
        if (terms.length == 1 && (a[terms[0]].equals(ONE) || b[terms[0]].equals(ONE))) {
            return a[terms[0]].equals(ONE) ? b[terms[0]] : a[terms[0]];
        }
        UnivariatePolynomial<BigInteger> sum = PiFraction.ZERO.numerator().clone();
        UnivariatePolynomial<BigInteger> common = ONE.denominator();
        for (int i : terms) {
            UnivariatePolynomial<BigInteger> denominator = times(a[i].denominator(), b[i].denominator());
            UnivariatePolynomial<BigInteger> factor = PiFraction.tryDivide(common, denominator);
            if (factor == null) {
                UnivariatePolynomial<BigInteger> shared = PiFraction.gcd(denominator, common);
                UnivariatePolynomial<BigInteger> growth = PiFraction.quotient(denominator, shared);
                factor = PiFraction.quotient(common, shared);
                common = times(common, growth);
                sum = sum.multiply(growth);
            }
            sum = sum.add(times(a[i].numerator(), b[i].numerator()).multiply(factor));
        }
        return PiFraction.reduced(sum, common);
    }

    @Override
    public PiFraction apply(Elementary function, PiFraction a) {
        Optional<PiFraction> value = switch (function) {
            case EXP, COSH -> Optional.of(ONE).filter(y -> a.isZero());
            case SINH, TANH -> Optional.of(a).filter(PiFraction::isZero);
            case LN -> Optional.of(zero()).filter(y -> a.equals(ONE));
            case SQRT ->
                root(a.numerator())
                        .flatMap(above -> root(a.denominator()).map(below -> PiFraction.reduced(above, below)))
                        .map(y -> signum(y) < 0 ? negate(y) : y);
            case SIN, COS, TAN -> twelfths(a).flatMap(n -> circular(function, n));
            case ASIN -> inverse(Elementary.SIN, a, -6, 6);
            case ACOS -> inverse(Elementary.COS, a, 0, 12);
            case ATAN -> inverse(Elementary.TAN, a, -3, 3);
        };
        return value.orElseThrow(() -> {
            DecimalFunctions.apply(
                    function, toBigDecimal(a), 10); // throws if the value is undefined, rather than out of reach
            return new UnsupportedOperationException(
                    function.name().toLowerCase(Locale.ROOT) + "(" + a + ") is not a rational function of pi");
        });
    }

    /** The square root, term by term from the top. */
    private static Optional<UnivariatePolynomial<BigInteger>> root(UnivariatePolynomial<BigInteger> square) {
        if (square.signumOfLC() <= 0) {
            return Optional.of(square).filter(UnivariatePolynomial::isZero);
        }
        int degree = square.degree() / 2;
        BigInteger lead = new BigInteger(new java.math.BigInteger(square.lc().toByteArray()).sqrt());
        UnivariatePolynomial<BigInteger> root = square.createMonomial(lead, degree);
        for (int i = degree - 1; i >= 0; i--) {
            root.addMonomial(
                    square.clone().subtract(times(root, root)).get(degree + i).divide(lead.shiftLeft(1)), i);
        }
        return Optional.of(root).filter(r -> times(r, r).equals(square));
    }

    /** The n with angle = n pi / 12, modulo 24. */
    private Optional<Integer> twelfths(PiFraction angle) {
        PiFraction n = divide(multiply(angle, ratio(12, 1)), pi());
        return n.denominator().isOne() && n.numerator().isConstant()
                ? Optional.of(n.numerator().cc().mod(BigInteger.valueOf(24)).intValue())
                : Optional.empty();
    }

    /** By Niven's theorem these are all the rational values at rational multiples of pi. */
    private Optional<PiFraction> circular(Elementary function, int n) {
        if (function == Elementary.TAN) {
            if (Math.floorMod(n, 12) == 6) {
                throw new ArithmeticException("the tangent of a right angle");
            }
            return Optional.of(ratio(Math.floorMod(n, 12) == 0 ? 0 : Math.floorMod(n, 12) == 3 ? 1 : -1, 1))
                    .filter(y -> n % 3 == 0);
        }
        int turned = Math.floorMod(function == Elementary.COS ? n + 6 : n, 24);
        int acute = Math.min(turned % 12, 12 - turned % 12);
        return Optional.of(ratio((turned < 12 ? 1 : -1) * (acute == 6 ? 2L : acute / 2), 2))
                .filter(y -> acute == 0 || acute == 2 || acute == 6);
    }

    private Optional<PiFraction> inverse(Elementary function, PiFraction value, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .filter(n -> circular(function, n).filter(value::equals).isPresent())
                .mapToObj(n -> multiply(pi(), ratio(n, 12)))
                .findFirst();
    }
}
