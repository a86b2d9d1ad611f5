package org.lindstedt.field.kernel;

/** The integers first, first + step, ..., none of them negative: the harmonics or the angles of a Fourier sum. */
public record Progression(int first, int step, int count) {
    public int get(int i) {
        return first + i * step;
    }

    /** Those from index from to index to - 1. */
    public Progression part(int from, int to) {
        return new Progression(get(from), step, to - from);
    }

    /** Their multiples, with the first and the step taken modulo a period. */
    public Progression times(long factor, int period) {
        return new Progression((int) (first * factor % period), (int) (step * factor % period), count);
    }

    /** The next one, modulo a period that exceeds the step. It has no branch, which could not be predicted. */
    public int after(int value, int period) {
        int next = value + step - period;
        return next + (period & (next >> 31));
    }
}
