package org.lindstedt.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Expressions as elementary operations with shared subexpressions. Each node comes after its operands. */
public record Graph(List<Node> nodes, int[] outputs) {
    public Node node(int index) {
        return nodes.get(index);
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

    public boolean hasMovingLag() {
        return Arrays.stream(lags()).anyMatch(lag -> node(lag).moves());
    }

    /** The nodes that the roots depend on, the roots included. */
    BitSet support(int[] roots) {
        BitSet needed = new BitSet();
        for (int root : roots) {
            needed.set(root);
        }
        for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
            for (int operand : new int[] {node(i).left(), node(i).right()}) {
                if (operand >= 0) {
                    needed.set(operand);
                }
            }
        }
        return needed;
    }
}
