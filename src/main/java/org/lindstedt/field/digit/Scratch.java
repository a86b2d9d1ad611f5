package org.lindstedt.field.digit;

import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Working arrays of one thread, all of one length. A vector loop runs at half speed unless its arrays start at the same
 * place in a cache line, which only those do that were allocated together. So the longest loops first copy their operands
 * here. The arrays are used again, because new ones would come from outside the cache.
 */
public final class Scratch implements AutoCloseable {
    private final Pool pool;
    private double[][] arrays = {};
    private int taken;

    /** Lends working arrays of at least that length. */
    public record Pool(int length, Deque<Scratch> idle) {
        public Pool(int length) {
            this(length, new ConcurrentLinkedDeque<>());
        }

        public Scratch borrow(int count) {
            Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), () -> new Scratch(this));
            if (scratch.arrays.length < count) {
                scratch.arrays = DigitRow.columns(count + count / 4, length);
            }
            scratch.taken = 0;
            return scratch;
        }
    }

    private Scratch(Pool pool) {
        this.pool = pool;
    }

    /** The next few arrays, with whatever they held before. */
    public double[][] take(int count) {
        taken += count;
        return Arrays.copyOfRange(arrays, taken - count, taken);
    }

    /** The same, with zeros in the first places. */
    public double[][] zeros(int count, int places) {
        double[][] zeros = take(count);
        for (double[] array : zeros) {
            Arrays.fill(array, 0, places, 0);
        }
        return zeros;
    }

    @Override
    public void close() {
        pool.idle.push(this);
    }
}
