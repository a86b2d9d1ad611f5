package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;

/**
 * The equations linearised at a constant state: y' = sum of A_L L y over the model's operators L. It gives the
 * characteristic matrix.
 */
public final class Linearization<T> {
    private final Field<T> field;
    private final int size;
    private final T[] values;
    private final T[] residual;
    private final T[] byParameter;
    private final T[] lags;
    private final List<JacobianEntry<T>> entries = new ArrayList<>();
    private final Scales scales;

    public Linearization(Equations equations, Evaluator<T> evaluator, Field<T> field, T[] state) {
        Graph graph = equations.graph();
        int[] lagNodes = graph.lags();
        this.field = field;
        this.size = state.length;
        this.values = evaluator.atRest(state);
        this.residual = Vectors.of(field, size, i -> values[graph.outputs()[i]]);
        this.byParameter = Vectors.zeros(field, size);
        this.lags = Vectors.of(field, lagNodes.length, m -> values[lagNodes[m]]);
        double[] largestTerms = new double[size];
        for (int row = 0; row < size; row++) {
            T[] gradient = evaluator.gradient(row, values, (variable, impulse) -> field.zero());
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
                    entries.add(new JacobianEntry<>(row, node.index(), graph.operator(node), gradient[i]));
                }
            }
        }
        this.scales = new Scales(field, entries, state, largestTerms);
    }

    private Linearization(Linearization<T> base, T[] lags, List<JacobianEntry<T>> entries) {
        this.field = base.field;
        this.size = base.size;
        this.values = base.values;
        this.residual = base.residual;
        this.byParameter = base.byParameter;
        this.lags = lags;
        this.entries.addAll(entries);
        this.scales = base.scales;
    }

    /** The same, but for the lags and the entries of Delta. */
    Linearization<T> with(T[] otherLags, List<JacobianEntry<T>> otherEntries) {
        return new Linearization<>(this, otherLags, otherEntries);
    }

    public static <T> Linearization<T> at(Equations equations, Field<T> field, T parameter, T[] state) {
        return new Linearization<>(equations, new Evaluator<>(equations.graph(), field, parameter), field, state);
    }

    Field<T> field() {
        return field;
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

    List<JacobianEntry<T>> entries() {
        return entries;
    }

    /** The derivatives of the right sides at rest: by each variable, and last by the parameter. */
    T[][] jacobian() {
        T[][] matrix = Vectors.zeros(field, size, size + 1);
        for (JacobianEntry<T> e : entries) {
            if (!e.neutral()) {
                matrix[e.row()][e.column()] = field.add(matrix[e.row()][e.column()], e.value());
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
        T[][] matrix = jacobian();
        Arrays.setAll(matrix, i -> {
            T[] row = matrix[i];
            return Vectors.of(field, size, j -> field.negate(row[j]));
        });
        return new Elimination<>(field, matrix, scales.rows(log2Rate), scales.weights());
    }

    /** The derivative of the equilibrium by the parameter, given {@link #atZero}. */
    public T[] drift(Elimination<T> atZero) {
        return atZero.solve(byParameter);
    }
}
