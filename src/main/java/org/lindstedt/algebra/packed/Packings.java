package org.lindstedt.algebra.packed;

import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;

/** Chooses the kernel for an expansion. */
public final class Packings {
    /** From this order on every gauge gets the field's own kernel. Below it, to set one up may take longer than the work. */
    public static final int TUNED_ORDER = 46;

    /** Wider blocks of the plain kernel would only hold more harmonics that are never needed. */
    private static final int PLAIN_BLOCK = 8;

    private Packings() {}

    /** For polynomials up to about that order, whose harmonics lie that step apart. */
    public static <T> Packing<T> of(Field<T> field, int step, int order) {
        Kernel<T> kernel = field instanceof Kernel.Tuned<T> tuned && isTuned(field, step, order)
                ? tuned.kernel()
                : new PlainKernel<>(field, PLAIN_BLOCK);
        return new Packing<>(new Complexes<>(field), kernel, step);
    }

    /** Whether that is the field's own kernel. */
    public static boolean isTuned(Field<?> field, int step, int order) {
        return field instanceof Kernel.Tuned<?> && 2 * order >= TUNED_ORDER * step;
    }

    /** For polynomials of degree 0. */
    public static <T> Packing<T> ofConstants(Field<T> field) {
        return new Packing<>(new Complexes<>(field), new PlainKernel<>(field, 1), 1);
    }
}
