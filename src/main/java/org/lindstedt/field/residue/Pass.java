package org.lindstedt.field.residue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lindstedt.field.digit.Scratch;
import org.lindstedt.field.digit.VectorLoops;
import org.lindstedt.parallel.Team;

/**
 * Cache blocking: a plan for adding terms a_i b_j to their sums, which is then carried out on each pair of
 * {@linkplain Strips strips}. The terms come in <i>panels</i>, one for each slab of the a_i, and within those in <i>tiles</i>
 * of a few a_i. The rows that a panel needs are copied off their tapes into <i>slots</i>, which share one index and one
 * alignment, and stay there for as long as a later panel can need them.
 */
final class Pass {
    /** With as many rows of the other tape and a sum, so many strips stay in the first cache. */
    static final int TILE = 6;

    private final Strips strips;
    private final Factor left;
    private final Factor right;
    private final List<Panel> panels = new ArrayList<>();
    private final List<Accumulator> accumulators = new ArrayList<>();
    /** For each sum, its accumulator for each factor. */
    private final Map<ResidueSum, Accumulator[]> bySum = new HashMap<>();

    private final Deque<Integer> freeSlots = new ArrayDeque<>();
    private int slots;
    private long terms;
    private int blocks;
    private Panel panel = new Panel(new ArrayList<>(), new ArrayList<>());

    private record Load(ResidueTape tape, boolean isLeft, int row, int slot) {}

    private record Panel(List<Load> loads, List<Run> runs) {}

    /** The working arrays for one strip of a pair: the slots, and the accumulators. */
    private record Strip(double[][] rows, double[][] sums) {}

    /** Terms that add up exactly in a double, and then go into their sum with a factor. */
    private static final class Accumulator {
        final int index;
        final ResidueSum sum;
        final int factor;
        int terms;

        Accumulator(int index, ResidueSum sum, int factor) {
            this.index = index;
            this.sum = sum;
            this.factor = factor;
        }
    }

    /** The terms of one tile for one accumulator, as the slots of their two rows. */
    private static final class Run {
        final Accumulator into;
        final int[] pairs = new int[2 * TILE];
        /** Whether the accumulator must be drained first. */
        final boolean isFull;

        int length;

        Run(Accumulator into) {
            this.into = into;
            this.isFull = into.terms + TILE > VectorLoops.CAPACITY;
            into.terms = isFull ? 0 : into.terms;
        }
    }

    /** A tape, and which of its rows are in a slot. */
    private final class Factor {
        final ResidueTape tape;
        /** By row, one more than its slot, or 0. */
        final int[] slotOf;

        int lowest;
        int highest = -1;

        Factor(ResidueTape tape, int rows) {
            this.tape = tape;
            this.slotOf = new int[rows];
            this.lowest = rows;
        }

        int slot(int row) {
            if (slotOf[row] == 0) {
                slotOf[row] = 1 + (freeSlots.isEmpty() ? slots++ : freeSlots.pop());
                panel.loads.add(new Load(tape, this == left, row, slotOf[row] - 1));
                lowest = Math.min(lowest, row);
                highest = Math.max(highest, row);
            }
            return slotOf[row] - 1;
        }

        void releaseAbove(int row) {
            for (; highest > row && highest >= lowest; highest--) {
                if (slotOf[highest] > 0) {
                    freeSlots.push(slotOf[highest] - 1);
                    slotOf[highest] = 0;
                }
            }
            lowest = highest < lowest ? slotOf.length : lowest;
        }
    }

    /** For terms whose indices are below that number of rows. */
    Pass(Strips strips, ResidueTape a, ResidueTape b, int rows) {
        this.strips = strips;
        this.left = new Factor(a, rows);
        this.right = new Factor(b, rows);
    }

    /** From now on no term has an earlier a_i, or a b_j with j above that. */
    void startPanel(int highestRight) {
        left.releaseAbove(-1);
        right.releaseAbove(highestRight);
        if (panels.isEmpty() || !panel.runs.isEmpty()) {
            panel = new Panel(new ArrayList<>(), new ArrayList<>());
            panels.add(panel);
        }
    }

    /** Plans to add a_i b_j to a sum, once or twice. */
    void add(ResidueSum sum, int factor, int i, int j) {
        Run run = panel.runs.isEmpty() ? null : panel.runs.get(panel.runs.size() - 1);
        if (run == null || run.into.sum != sum || run.into.factor != factor || run.length == run.pairs.length) {
            run = new Run(accumulator(sum, factor));
            panel.runs.add(run);
        }
        run.pairs[run.length++] = left.slot(i);
        run.pairs[run.length++] = right.slot(j);
        run.into.terms++;
        terms++;
    }

    private Accumulator accumulator(ResidueSum sum, int factor) {
        Accumulator[] ofSum = bySum.computeIfAbsent(sum, key -> new Accumulator[2]);
        if (ofSum[factor - 1] == null) {
            ofSum[factor - 1] = new Accumulator(accumulators.size(), sum, factor);
            accumulators.add(ofSum[factor - 1]);
            blocks = Math.max(blocks, sum.blocks.length);
        }
        return ofSum[factor - 1];
    }

    void run() {
        for (Panel planned : panels) {
            planned.loads.sort(Pass::inMemoryOrder);
            planned.loads.forEach(load -> load.tape.require(load.row, blocks));
        }
        long work = (terms + 4L * slots) * blocks * 2 * strips.pairs * strips.used;
        Team.forRanges(blocks * strips.pairs, work / VectorLoops.TASK, (from, to) -> {
            try (Scratch scratch = strips.scratch.borrow(2 * (slots + accumulators.size()))) {
                int length = VectorLoops.aligned(strips.used);
                Strip even = new Strip(scratch.take(slots), scratch.zeros(accumulators.size(), length));
                Strip odd = new Strip(scratch.take(slots), scratch.zeros(accumulators.size(), length));
                for (int at = from; at < to; at++) {
                    run(even, odd, at / strips.pairs, at % strips.pairs);
                }
            }
        });
    }

    private static int inMemoryOrder(Load x, Load y) {
        return x.isLeft == y.isLeft ? Integer.compare(x.row, y.row) : Boolean.compare(x.isLeft, y.isLeft);
    }

    private void run(Strip even, Strip odd, int block, int pair) {
        for (int t = 0; t < panels.size(); t++) {
            List<Load> loads = panels.get(t).loads;
            for (int l = 0; l < loads.size(); l++) {
                Load load = loads.get(l);
                load.tape.load(load.row, block, pair, even.rows[load.slot], odd.rows[load.slot]);
            }
            multiply(panels.get(t).runs, even.rows, even.sums, block, 2 * pair);
            multiply(panels.get(t).runs, odd.rows, odd.sums, block, 2 * pair + 1);
        }
        for (Accumulator accumulator : accumulators) {
            drain(accumulator, even.sums, block, 2 * pair);
            drain(accumulator, odd.sums, block, 2 * pair + 1);
        }
    }

    private static void multiply(List<Run> runs, double[][] rows, double[][] sums, int block, int strip) {
        for (int r = 0; r < runs.size(); r++) {
            Run run = runs.get(r);
            if (run.isFull) {
                drain(run.into, sums, block, strip);
            }
            if (block < run.into.sum.blocks.length) {
                VectorLoops.addProducts(sums[run.into.index], rows, run.pairs, run.length);
            }
        }
    }

    private static void drain(Accumulator accumulator, double[][] sums, int block, int strip) {
        if (block < accumulator.sum.blocks.length) {
            accumulator.sum.drain(sums[accumulator.index], accumulator.factor, block, strip);
        }
    }
}
