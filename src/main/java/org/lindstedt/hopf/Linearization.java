package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;

/**
 * The equations linearised at a constant state, and their characteristic matrix
 * Delta(mu) = mu I - sum of (A_m + mu B_m) exp(-mu lag_m).
 */
public final class Linearization<T> {
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int size;
    private final T[] values;
    private final T[] residual;
    private final T[] byParameter;
    private final T[] lags;
    private final List<Entry<T>> entries = new ArrayList<>();
    private final Scales scales;

    /** An entry of A_lag, or of B_lag if it is neutral. The lag is an index into the graph's lags, or -1. */
    record Entry<T>(int row, int column, int lag, boolean neutral, T value) {}

    public Linearization(Equations equations, Evaluator<T> evaluator, Field<T> field, T[] state) {
        Graph graph = equations.graph();
        Evaluator.History<T> history = evaluator.resting(state);
        int[] lagNodes = graph.lags();
        this.field = field;
        this.complexes = new Complexes<>(field);
        this.size = state.length;
        this.values = evaluator.values(history);
        this.residual = Vectors.of(field, size, i -> values[graph.outputs()[i]]);
        this.byParameter = Vectors.zeros(field, size);
        this.lags = Vectors.of(field, lagNodes.length, m -> values[lagNodes[m]]);
        double[] largestTerms = new double[size];
        for (int row = 0; row < size; row++) {
            T[] gradient = evaluator.gradient(row, values, history);
            largestTerms[row] = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < gradient.length; i++) {
                Node node = graph.node(i);
                if (field.isZero(gradient[i])) {
                    continue;
                }
                largestTerms[row] = Math.max(largestTerms[row], field.log2Abs(gradient[i]) + field.log2Abs(values[i]));
                if (node.op() == Node.Op.PARAMETER) {
                    byParameter[row] = gradient[i];
                } else if (node.isTap()) {
                    int lag = Arrays.binarySearch(lagNodes, node.left());
                    entries.add(
                            new Entry<>(row, node.index(), Math.max(lag, -1), node.op() == Node.Op.RATE, gradient[i]));
                }
            }
        }
        this.scales = new Scales(field, entries, state, largestTerms);
    }

    private Linearization(Linearization<T> base, T[] lags, List<Entry<T>> entries) {
        this.field = base.field;
        this.complexes = base.complexes;
        this.size = base.size;
        this.values = base.values;
        this.residual = base.residual;
        this.byParameter = base.byParameter;
        this.lags = lags;
        this.entries.addAll(entries);
        this.scales = base.scales;
    }

    /** The same, but for the lags and the entries of Delta. */
    Linearization<T> with(T[] otherLags, List<Entry<T>> otherEntries) {
        return new Linearization<>(this, otherLags, otherEntries);
    }

    public static <T> Linearization<T> at(Equations equations, Field<T> field, T parameter, T[] state) {
        return new Linearization<>(equations, new Evaluator<>(equations.graph(), field, parameter), field, state);
    }

    /** The value of every node. */
    public T[] values() {
        return values;
    }

    public T[] residual() {
        return residual;
    }

    public T[] lags() {
        return lags;
    }

    List<Entry<T>> entries() {
        return entries;
    }

    /** The derivatives of the right sides at rest: by each variable, and last by the parameter. */
    T[][] jacobian() {
        T[][] matrix = Vectors.zeros(field, size, size + 1);
        for (Entry<T> e : entries) {
            if (!e.neutral) {
                matrix[e.row][e.column] = field.add(matrix[e.row][e.column], e.value);
            }
        }
        for (int i = 0; i < size; i++) {
            matrix[i][size] = byParameter[i];
        }
        return matrix;
    }

    public Scales scales() {
        return scales;
    }

    /** log2 of the size below which a scaled quantity counts as zero: two thirds of the field's digits. */
    public static double negligible(Field<?> field) {
        return field.isExact() ? Double.NEGATIVE_INFINITY : -2.0 / 3 * field.digits() * Decimals.LOG2_10;
    }

    /** Delta(0), which is minus the Jacobian, factored. Its rows count as at least as large as the rate given. */
    public Elimination<T> atZero(double log2Rate) {
        T[][] matrix = Vectors.zeros(field, size, size);
        for (Entry<T> e : entries) {
            if (!e.neutral) {
                matrix[e.row][e.column] = field.subtract(matrix[e.row][e.column], e.value);
            }
        }
        return new Elimination<>(field, matrix, scales.rows(log2Rate), scales.weights());
    }

    /** The derivative of the equilibrium by the parameter, given {@link #atZero}. */
    public T[] drift(Elimination<T> atZero) {
        return atZero.solve(byParameter);
    }

    /** exp(-mu lag) for each lag. */
    public Complex<T>[] multipliers(Complex<T> mu) {
        return Vectors.of(complexes, lags.length, m -> complexes.exp(complexes.scale(mu, field.negate(lags[m]))));
    }

    /** Delta(mu), given its {@link #multipliers}. */
    public Complex<T>[][] matrix(Complex<T> mu, Complex<T>[] multipliers) {
        return assemble(mu, multipliers, e -> e.neutral ? mu : complexes.one());
    }

    /** The derivative of Delta by mu. */
    public Complex<T>[][] derivative(Complex<T> mu, Complex<T>[] multipliers) {
        return assemble(complexes.one(), multipliers, e -> {
            T lag = e.lag < 0 ? field.zero() : lags[e.lag];
            return e.neutral
                    ? complexes.subtract(complexes.one(), complexes.scale(mu, lag))
                    : complexes.real(field.negate(lag));
        });
    }

    private Complex<T>[][] assemble(
            Complex<T> diagonal, Complex<T>[] multipliers, Function<Entry<T>, Complex<T>> factor) {
        Complex<T>[][] matrix = Vectors.zeros(complexes, size, size);
        for (int i = 0; i < size; i++) {
            matrix[i][i] = diagonal;
        }
        for (Entry<T> e : entries) {
            Complex<T> term = complexes.scale(factor.apply(e), e.value);
            matrix[e.row][e.column] = complexes.subtract(
                    matrix[e.row][e.column], e.lag < 0 ? term : complexes.multiply(term, multipliers[e.lag]));
        }
        return matrix;
    }

    /** Delta(mu), factored. */
    public Elimination<Complex<T>> factor(Complex<T> mu, Complex<T>[] multipliers) {
        return new Elimination<>(
                complexes, matrix(mu, multipliers), scales.rows(complexes.log2Abs(mu)), scales.weights());
    }

    /** Whether Delta(mu) differs from another's by a thousandth of a row. */
    boolean differsFrom(Linearization<T> other, Complex<T> mu) {
        Complex<T>[][] mine = matrix(mu, multipliers(mu));
        Complex<T>[][] theirs = other.matrix(mu, other.multipliers(mu));
        double[] rows = scales.rows(complexes.log2Abs(mu));
        return IntStream.range(0, size * size).anyMatch(n -> {
            Complex<T> change = complexes.subtract(mine[n / size][n % size], theirs[n / size][n % size]);
            return complexes.log2Abs(change) - rows[n / size] + scales.weights()[n % size] > -10;
        });
    }
}
