package org.lindstedt.algebra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The pattern of a square matrix: which columns each row depends on, directly or through others. */
public final class Digraph {
    private final BitSet[] reaches;

    /** From the columns that each row holds. */
    public Digraph(int size, IntFunction<IntStream> columns) {
        this.reaches = new BitSet[size];
        for (int i = 0; i < size; i++) {
            reaches[i] = new BitSet();
            reaches[i].set(i);
            columns.apply(i).forEach(reaches[i]::set);
        }
        for (int k = 0; k < size; k++) {
            for (BitSet row : reaches) {
                if (row.get(k)) {
                    row.or(reaches[k]);
                }
            }
        }
    }

    public boolean dependsOn(int row, int column) {
        return reaches[row].get(column);
    }

    /** The sets of indices that all depend on each other. The matrix is triangular in these irreducible blocks. */
    public List<int[]> blocks() {
        List<int[]> blocks = new ArrayList<>();
        for (int i = 0; i < reaches.length; i++) {
            int row = i;
            int[] mutual = reaches[i].stream().filter(j -> reaches[j].get(row)).toArray();
            if (mutual[0] == i) {
                blocks.add(mutual);
            }
        }
        return blocks;
    }
}
