package org.lindstedt.field.kernel;

import org.lindstedt.field.Field;

/** Gets a field's kernel. The kernels are not part of the public API, so {@link Field} itself cannot name them. */
public final class Kernels {
    /**
     * Narrower rows gain nothing from vector loops, and would spoil them for all others: HotSpot compiles a loop for the
     * lengths that it has seen.
     */
    public static final int NARROW = 24;

    /** A field that has a kernel of its own. */
    public interface Tuned<T> extends Field<T> {
        Kernel<T> kernel();
    }

    private Kernels() {}

    /** For rows of about that width: the field's own kernel, or the plain one if it has none or they are narrow. */
    public static <T> Kernel<T> of(Field<T> field, int width) {
        return width >= NARROW && field instanceof Tuned<T> tuned ? tuned.kernel() : new PlainKernel<>(field);
    }
}
