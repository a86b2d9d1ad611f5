package org.lindstedt.algebra.periodic;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/** The Fourier basis 1, cos(theta), sin(theta), ..., sin(degree theta), collocated at equally spaced phases. */
public record Harmonics(int degree) implements Basis {
    /** The stencils of small bases serve every step of a branch, so they are kept. */
    private static final int TABULATED = 64;

    private static final AtomicReferenceArray<Stencil @Nullable []> TABLES = new AtomicReferenceArray<>(TABULATED + 1);

    /** The least degree from that one on for which there is a fast transform, as sampling in a field needs. */
    public static Harmonics atLeast(int degree) {
        return new Harmonics(Grid.fastSize(2 * degree + 1) / 2);
    }

    @Override
    public int size() {
        return 2 * degree + 1;
    }

    @Override
    public int pieces() {
        return 1;
    }

    @Override
    public Harmonics withDegree(int least) {
        return atLeast(least);
    }

    @Override
    public int indexIn(Basis other, int index) {
        return index < other.size() ? index : -1;
    }

    @Override
    public boolean isInTail(int index) {
        return index >= size() - 2 * Math.min(degree, degree / 10 + 3);
    }

    @Override
    public boolean isInConstant(int index) {
        return index == 0;
    }

    @Override
    public double height() {
        return 1;
    }

    @Override
    public double phase(int point) {
        return 2 * Math.PI * point / size();
    }

    @Override
    public double weight(int point) {
        return 1.0 / size();
    }

    @Override
    public Stencil atPoint(int point, int derivatives) {
        return degree > TABULATED || derivatives > 1 ? at(phase(point), derivatives) : table()[point];
    }

    private Stencil[] table() {
        Stencil[] table = TABLES.get(degree);
        if (table == null) {
            table = new Stencil[size()];
            Arrays.setAll(table, point -> at(phase(point), 1));
            TABLES.set(degree, table);
        }
        return table;
    }

    @Override
    public Stencil at(double theta, int derivatives) {
        double[] values = new double[size()];
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        double x = 1;
        double y = 0;
        values[0] = 1;
        for (int c = 1; c < values.length; c += 2) {
            values[c] = x * cos - y * sin;
            values[c + 1] = x * sin + y * cos;
            x = values[c];
            y = values[c + 1];
        }
        double[][] weights = new double[derivatives + 1][];
        for (int d = 0; d <= derivatives; d++) {
            weights[d] = d == 0 ? values : differentiated(weights[d - 1]);
        }
        return new Stencil(0, weights);
    }

    /** The derivatives of the functions at a phase, from their values there. */
    private double[] differentiated(double[] values) {
        double[] slopes = new double[values.length];
        for (int k = 1; k <= degree; k++) {
            slopes[2 * k - 1] = -k * values[2 * k];
            slopes[2 * k] = k * values[2 * k - 1];
        }
        return slopes;
    }

    /** The coefficients of f(theta + angle), from those of f. */
    public double[] shifted(double[] coefficients, double angle) {
        double[] turns = at(angle, 0).weights()[0];
        double[] shifted = new double[size()];
        shifted[0] = coefficients[0];
        for (int c = 1; c < shifted.length; c += 2) {
            shifted[c] = coefficients[c] * turns[c] + coefficients[c + 1] * turns[c + 1];
            shifted[c + 1] = coefficients[c + 1] * turns[c] - coefficients[c] * turns[c + 1];
        }
        return shifted;
    }

    @Override
    public double[] interpolate(DoubleUnaryOperator function) {
        double[] coefficients = moments(point -> 2 * function.applyAsDouble(phase(point)));
        coefficients[0] /= 2;
        return coefficients;
    }

    /** The largest coefficient but the mean. */
    @Override
    public double amplitude(double[] coefficients) {
        return Math.max(0, Doubles.max(coefficients.length - 1, c -> Math.abs(coefficients[c + 1])));
    }

    @Override
    public double bound(double[] coefficients) {
        return Math.abs(coefficients[0]) + derivativeBound(coefficients, 0, 0);
    }

    @Override
    public double derivativeBound(double[] coefficients, int order, int piece) {
        double bound = 0;
        for (int k = 1; k <= degree; k++) {
            double power = 1;
            for (int d = 0; d < order; d++) {
                power *= k;
            }
            bound += power * (Math.abs(coefficients[2 * k - 1]) + Math.abs(coefficients[2 * k]));
        }
        return bound;
    }

    @Override
    public int taylorDegree(double radius, double accuracy) {
        int terms = 0;
        for (double rest = Decimals.log2(size()); rest > accuracy; ) {
            rest += Decimals.log2(degree * radius / ++terms);
        }
        return terms;
    }

    /** The sum with these coefficients. */
    public static <T> FourierPolynomial<T> polynomial(Field<T> field, T[] coefficients) {
        int count = coefficients.length / 2 + 1;
        return new FourierPolynomial<>(
                Vectors.list(count, k -> coefficients[Math.max(0, 2 * k - 1)]),
                Vectors.list(count, k -> k == 0 ? field.zero() : coefficients[2 * k]));
    }

    /** The coefficients of a polynomial in the basis of its degree. */
    public static <T> T[] coefficients(Field<T> field, FourierPolynomial<T> f) {
        return Vectors.of(field, 2 * f.degree() + 1, c -> (c == 0 || c % 2 == 1 ? f.cos() : f.sin()).get((c + 1) / 2));
    }
}
