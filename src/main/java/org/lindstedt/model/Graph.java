package org.lindstedt.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;

/** Expressions as elementary operations with shared subexpressions. Each node comes after its operands. */
public final class Graph {
    /** Digits beyond a field's own, so that a constant is all but correctly rounded in it. */
    static final int GUARD = 5;

    private final List<Node> nodes;
    private final int[] outputs;
    private final int[] parameterTerms;
    private final Map<Field<?>, Object[]> constants = Collections.synchronizedMap(new WeakHashMap<>());

    public Graph(List<Node> nodes, int[] outputs) {
        this.nodes = nodes;
        this.outputs = outputs;
        this.parameterTerms = IntStream.range(0, nodes.size())
                .filter(i -> nodes.get(i).varies() && !nodes.get(i).moves())
                .toArray();
    }

    public List<Node> nodes() {
        return nodes;
    }

    public int[] outputs() {
        return outputs;
    }

    public Node node(int index) {
        return nodes.get(index);
    }

    /** The nodes that depend on the parameter and not on the state, in rising order. */
    int[] parameterTerms() {
        return parameterTerms;
    }

    public int[] taps() {
        return IntStream.range(0, nodes.size()).filter(i -> node(i).isTap()).toArray();
    }

    /** The nodes that are the lag of some tap, in rising order. */
    public int[] lags() {
        return nodes.stream()
                .filter(node -> node.isTap() && node.left() >= 0)
                .mapToInt(Node::left)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The variables that one's equation reads. */
    public IntStream inputs(int variable) {
        return support(new int[] {outputs[variable]}).stream()
                .mapToObj(this::node)
                .filter(Node::isTap)
                .mapToInt(Node::index);
    }

    /** Whether a variable's own equation is, as written, at most of first degree in it. */
    public boolean isLinearIn(int variable) {
        int[] degrees = new int[nodes.size()];
        for (int i = 0; i <= outputs[variable]; i++) {
            Node node = node(i);
            int left = node.left() < 0 ? 0 : degrees[node.left()];
            int right = node.right() < 0 ? 0 : degrees[node.right()];
            degrees[i] = Math.min(
                    2,
                    switch (node.op()) {
                        case NUMBER, PI, PARAMETER -> 0;
                        case STATE, RATE -> 2 * left + (node.index() == variable ? 1 : 0);
                        case ADD, SUBTRACT -> Math.max(left, right);
                        case MULTIPLY -> left + right;
                        case DIVIDE -> left + 2 * right;
                        case FUNCTION -> 2 * left;
                    });
        }
        return degrees[outputs[variable]] < 2;
    }

    public boolean hasMovingLag() {
        return Arrays.stream(lags()).anyMatch(lag -> node(lag).moves());
    }

    /**
     * The largest set of the candidate variables whose equations vanish term by term while they rest at zero. A regular
     * equilibrium keeps these at zero as the parameter moves.
     */
    public BitSet restingAtZero(IntPredicate candidates) {
        BitSet variables = new BitSet();
        IntStream.range(0, outputs.length).filter(candidates).forEach(variables::set);
        for (int before = -1; before != variables.cardinality(); ) {
            before = variables.cardinality();
            BitSet zero = new BitSet();
            for (int i = 0; i < nodes.size(); i++) {
                zero.set(i, vanishes(node(i), variables, zero));
            }
            IntStream.range(0, outputs.length)
                    .filter(i -> !zero.get(outputs[i]))
                    .forEach(variables::clear);
        }
        return variables;
    }

    private static boolean vanishes(Node node, BitSet variables, BitSet zero) {
        return switch (node.op()) {
            case NUMBER -> node.number().signum() == 0;
            case PI, PARAMETER -> false;
            case STATE -> variables.get(node.index());
            case RATE -> true;
            case ADD, SUBTRACT -> zero.get(node.left()) && zero.get(node.right());
            case MULTIPLY -> zero.get(node.left()) || zero.get(node.right());
            case DIVIDE -> zero.get(node.left());
            case FUNCTION ->
                switch (node.function()) {
                    case SQRT, SIN, TAN, ASIN, ATAN, SINH, TANH -> zero.get(node.left());
                    case EXP, LN, COS, ACOS, COSH -> false;
                };
        };
    }

    /** The nodes that the roots depend on, the roots included. */
    BitSet support(int[] roots) {
        BitSet needed = new BitSet();
        for (int root : roots) {
            needed.set(root);
        }
        for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
            for (int operand : node(i).operands()) {
                needed.set(operand);
            }
        }
        return needed;
    }

    /**
     * A new array with the value of each constant node, and zeros for the others. Each is right to the field's last
     * digit, whatever cancels in it. They are computed once for each field.
     */
    @SuppressWarnings("unchecked") // a field is the key of an array of its own numbers
    <T> T[] constants(Field<T> field) {
        T[] known = (T[]) constants.get(field);
        if (known == null) {
            known = evaluateConstants(field);
            constants.put(field, known);
        }
        return known.clone();
    }

    private <T> T[] evaluateConstants(Field<T> field) {
        BigDecimal[] decimals = field.isExact() ? null : AdaptivePrecision.values(this, null, field.digits() + GUARD);
        T[] values = Vectors.zeros(field, nodes.size());
        for (int i = 0; i < values.length; i++) {
            Node node = node(i);
            if (!node.varies()) {
                values[i] = decimals == null || node.left() < 0
                        ? Evaluator.compute(field, node, values)
                        : Evaluator.rounded(field, node, decimals[i]);
            }
        }
        return values;
    }
}
