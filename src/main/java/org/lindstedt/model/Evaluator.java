package org.lindstedt.model;

import java.math.BigDecimal;
import java.util.Arrays;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;

/**
 * Evaluates a graph at one value of the parameter, and differentiates it in reverse mode. What does not depend on the
 * state loses nothing to cancellation.
 */
public final class Evaluator<T> {
    private final Graph graph;
    private final Field<T> field;
    private final T[] fixed;
    private final int[] moving;

    /** The past of the state. */
    public interface History<T> {
        /** The value of the tap at that node, or its derivative in time if {@code derivative} is 1. */
        T at(int node, T lag, int derivative);
    }

    /** An operation has no value. */
    public static final class Undefined extends ArithmeticException {
        private static final long serialVersionUID = 1;
        private final transient Node node;

        Undefined(Node node, ArithmeticException cause) {
            super(cause.getMessage());
            this.node = node;
        }

        public Node node() {
            return node;
        }
    }

    public Evaluator(Graph graph, Field<T> field, T parameter) {
        this.graph = graph;
        this.field = field;
        this.fixed = graph.constants(field);
        int[] found = new int[fixed.length];
        int count = 0;
        for (int i = 0; i < fixed.length; i++) {
            if (graph.node(i).moves()) {
                found[count++] = i;
            }
        }
        this.moving = Arrays.copyOf(found, count);
        ParameterTerms.evaluate(graph, field, parameter, fixed);
    }

    /** The value of a node that does not depend on the state. */
    public T fixed(int node) {
        return fixed[node];
    }

    /** The history that stays at x. */
    public History<T> resting(T[] x) {
        return (node, lag, derivative) -> derivative == 0 && graph.node(node).op() == Node.Op.STATE
                ? x[graph.node(node).index()]
                : field.zero();
    }

    /** The value of every node. */
    public T[] values(History<T> history) {
        T[] values = fixed.clone();
        for (int i : moving) {
            Node node = graph.node(i);
            values[i] = node.isTap() ? history.at(i, lag(node, values), 0) : compute(field, node, values);
        }
        return values;
    }

    public T lag(Node tap, T[] values) {
        return tap.left() < 0 ? field.zero() : values[tap.left()];
    }

    /** The value of a node that was computed elsewhere, in the field. */
    static <T> T rounded(Field<T> field, Node node, BigDecimal value) {
        try {
            return field.valueOf(value);
        } catch (ArithmeticException e) {
            throw new Undefined(node, e);
        }
    }

    static <T> T compute(Field<T> field, Node node, T[] values) {
        try {
            return switch (node.op()) {
                case NUMBER -> field.valueOf(node.number());
                case PI -> field.pi();
                case ADD -> field.add(values[node.left()], values[node.right()]);
                case SUBTRACT -> field.subtract(values[node.left()], values[node.right()]);
                case MULTIPLY -> field.multiply(values[node.left()], values[node.right()]);
                case DIVIDE -> field.divide(values[node.left()], values[node.right()]);
                case FUNCTION -> field.apply(node.function(), values[node.left()]);
                case PARAMETER, STATE, RATE -> throw new IllegalArgumentException("an input is not computed");
            };
        } catch (ArithmeticException e) {
            throw new Undefined(node, e);
        } catch (UnsupportedOperationException e) {
            throw new UnsupportedOperationException(node.at().locate(String.valueOf(e.getMessage())), e);
        }
    }

    /** The derivative of one output by the value of each node that varies, through lags too. */
    public T[] gradient(int output, T[] values, History<T> history) {
        T[] gradient = Vectors.zeros(field, values.length);
        gradient[graph.outputs()[output]] = field.one();
        for (int i = graph.outputs()[output]; i >= 0; i--) {
            Node node = graph.node(i);
            if (field.isZero(gradient[i])) {
                continue;
            }
            if (node.left() >= 0 && graph.node(node.left()).varies()) {
                T partial = node.isTap()
                        ? field.negate(history.at(i, values[node.left()], 1))
                        : byLeft(field, node, values, values[i]);
                gradient[node.left()] = field.add(gradient[node.left()], field.multiply(gradient[i], partial));
            }
            if (node.right() >= 0 && graph.node(node.right()).varies()) {
                T partial = byRight(field, node, values, values[i]);
                gradient[node.right()] = field.add(gradient[node.right()], field.multiply(gradient[i], partial));
            }
        }
        return gradient;
    }

    /** The derivative of an operation by its first operand, given its value y. */
    static <T> T byLeft(Field<T> field, Node node, T[] values, T y) {
        return switch (node.op()) {
            case MULTIPLY -> values[node.right()];
            case DIVIDE -> field.divide(field.one(), values[node.right()]);
            case FUNCTION -> slope(field, node.function(), values[node.left()], y);
            default -> field.one();
        };
    }

    static <T> T byRight(Field<T> field, Node node, T[] values, T y) {
        return switch (node.op()) {
            case SUBTRACT -> field.negate(field.one());
            case MULTIPLY -> values[node.left()];
            case DIVIDE -> field.negate(field.divide(y, values[node.right()]));
            default -> field.one();
        };
    }

    /** f'(u), given the value y = f(u). */
    public static <T> T slope(Field<T> field, Elementary f, T u, T y) {
        T one = field.one();
        return switch (f) {
            case EXP -> y;
            case LN -> field.divide(one, u);
            case SQRT -> field.divide(one, field.add(y, y));
            case SIN -> field.apply(Elementary.COS, u);
            case COS -> field.negate(field.apply(Elementary.SIN, u));
            case TAN -> field.add(one, field.multiply(y, y));
            case ASIN, ACOS ->
                field.divide(
                        f == Elementary.ASIN ? one : field.negate(one),
                        field.apply(Elementary.SQRT, field.subtract(one, field.multiply(u, u))));
            case ATAN -> field.divide(one, field.add(one, field.multiply(u, u)));
            case SINH -> field.apply(Elementary.COSH, u);
            case COSH -> field.apply(Elementary.SINH, u);
            case TANH -> field.subtract(one, field.multiply(y, y));
        };
    }
}
