package org.lindstedt.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lindstedt.field.Elementary;
import org.lindstedt.model.Node.Op;

/** Builds a {@link Graph}: it shares equal nodes, folds decimals where that is exact, and lowers powers. */
final class GraphBuilder {
    private static final int FOLDED_DIGITS = 200;
    private static final BigDecimal LARGEST_POWER = BigDecimal.valueOf(1 << 30);

    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();

    private int add(Op op, int left, int right, int index, BigDecimal number, Token at) {
        String key = op + " " + left + " " + right + " " + index + " " + number;
        Integer known = indices.putIfAbsent(key, nodes.size());
        if (known != null) {
            return known;
        }
        if (nodes.size() == Limits.NODES) {
            throw at.error("the equations expand past the limit of " + Limits.NODES + " operations");
        }
        boolean moves = op == Op.STATE || op == Op.RATE;
        boolean varies = moves || op == Op.PARAMETER;
        for (int operand : new int[] {left, right}) {
            moves |= operand >= 0 && nodes.get(operand).moves();
            varies |= operand >= 0 && nodes.get(operand).varies();
        }
        nodes.add(new Node(op, left, right, index, number, varies, moves, at));
        return nodes.size() - 1;
    }

    int number(BigDecimal value, Token at) {
        return add(Op.NUMBER, -1, -1, 0, value.precision() > FOLDED_DIGITS ? value : value.stripTrailingZeros(), at);
    }

    int leaf(Op op, int index, Token at) {
        return add(op, -1, -1, index, BigDecimal.ZERO, at);
    }

    int tap(Op op, int variable, int lag, Token at) {
        return add(op, is(lag, 0) ? -1 : lag, -1, variable, BigDecimal.ZERO, at);
    }

    int function(Elementary function, int argument, Token at) {
        return add(Op.FUNCTION, argument, -1, Node.FUNCTIONS.indexOf(function), BigDecimal.ZERO, at);
    }

    boolean is(int node, int value) {
        return nodes.get(node).op() == Op.NUMBER && nodes.get(node).number().compareTo(BigDecimal.valueOf(value)) == 0;
    }

    int binary(Op op, int a, int b, Token at) {
        boolean additive = op == Op.ADD || op == Op.SUBTRACT;
        boolean commutes = op == Op.ADD || op == Op.MULTIPLY;
        if (is(b, additive ? 0 : 1) || (op == Op.MULTIPLY && is(a, 0))) {
            return a;
        }
        if (commutes && (is(a, additive ? 0 : 1) || is(b, 0))) {
            return b;
        }
        return fold(op, nodes.get(a), nodes.get(b))
                .map(value -> number(value, at))
                .orElseGet(() ->
                        add(op, commutes ? Math.min(a, b) : a, commutes ? Math.max(a, b) : b, 0, BigDecimal.ZERO, at));
    }

    private static Optional<BigDecimal> fold(Op op, Node a, Node b) {
        if (!isFoldable(a) || !isFoldable(b) || (op == Op.DIVIDE && b.number().signum() == 0)) {
            return Optional.empty();
        }
        BigDecimal x = a.number();
        BigDecimal y = b.number();
        BigDecimal value = switch (op) {
            case ADD -> x.add(y);
            case SUBTRACT -> x.subtract(y);
            case MULTIPLY -> x.multiply(y);
            default -> x.divide(y, new MathContext(x.precision() + 4 * y.precision()));
        };
        return op == Op.DIVIDE && value.multiply(y).compareTo(x) != 0 ? Optional.empty() : Optional.of(value);
    }

    private static boolean isFoldable(Node node) {
        return node.op() == Op.NUMBER
                && node.number().precision() <= FOLDED_DIGITS
                && Math.abs(node.number().scale()) <= 2 * Limits.LITERAL_EXPONENT;
    }

    /** A whole or half power by squaring, which is defined at zero, and any other as exp(exponent ln base). */
    int power(int base, int exponent, Token at) {
        Node node = nodes.get(exponent);
        BigDecimal twice = node.number().add(node.number());
        if (!isFoldable(node)
                || twice.stripTrailingZeros().scale() > 0
                || twice.abs().compareTo(LARGEST_POWER) > 0) {
            return function(Elementary.EXP, binary(Op.MULTIPLY, exponent, function(Elementary.LN, base, at), at), at);
        }
        int halves = Math.abs(twice.intValue());
        int one = number(BigDecimal.ONE, at);
        int result = halves % 2 == 1 ? function(Elementary.SQRT, base, at) : one;
        int square = base;
        for (int n = halves / 2; n > 0; n /= 2) {
            result = n % 2 == 1 ? binary(Op.MULTIPLY, result, square, at) : result;
            square = n > 1 ? binary(Op.MULTIPLY, square, square, at) : square;
        }
        return twice.signum() < 0 ? binary(Op.DIVIDE, one, result, at) : result;
    }

    /** The graph of those outputs, without the nodes that they do not need. */
    Graph build(int... outputs) {
        BitSet needed = new Graph(nodes, outputs).support(outputs);
        int[] moved = new int[nodes.size()];
        List<Node> kept = new ArrayList<>();
        for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
            Node n = nodes.get(i);
            moved[i] = kept.size();
            int left = n.left() < 0 ? -1 : moved[n.left()];
            int right = n.right() < 0 ? -1 : moved[n.right()];
            kept.add(new Node(n.op(), left, right, n.index(), n.number(), n.varies(), n.moves(), n.at()));
        }
        return new Graph(
                List.copyOf(kept), Arrays.stream(outputs).map(i -> moved[i]).toArray());
    }
}
