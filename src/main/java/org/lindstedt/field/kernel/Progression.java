package org.lindstedt.field.kernel;

/** The integers first, first + step, ..., none of them negative: the harmonics or the angles of a Fourier sum. */
public record Progression(int first, int step, int count) {
    /** Those that lie that step apart, down from a degree. */
    public static Progression harmonics(int degree, int step) {
        return new Progression(degree % step, step, degree / step + 1);
    }

    public int get(int i) {
        return first + i * step;
    }

    /** Where a number stands, or -1 if it is not among them. */
    public int indexOf(int value) {
        int i = (value - first) / step;
        return value >= first && i < count && get(i) == value ? i : -1;
    }
}
