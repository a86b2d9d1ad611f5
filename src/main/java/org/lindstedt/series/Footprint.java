package org.lindstedt.series;

import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.binary.BinaryField;
import org.lindstedt.hopf.Onset;
import org.lindstedt.result.Gauge;

/** Estimates the heap that an expansion needs, to refuse a job that cannot fit before it starts. */
final class Footprint {
    private static final double MEGABYTE = 1 << 20;

    private Footprint() {}

    static <T> void check(Onset<T> onset, int digits, Gauge gauge, int order) {
        double needed = bytes(onset, digits, gauge, order) / MEGABYTE;
        double heap = (double) Runtime.getRuntime().maxMemory() / MEGABYTE;
        if (needed > heap) {
            long advised = (long) Math.ceil(1.25 * needed / 1024);
            throw new InputException("order " + order + " at this precision needs about " + Math.round(needed)
                    + " MB of heap, and there are " + Math.round(heap) + " MB: give Java more with -Xmx" + advised
                    + "g (for the command, JAVA_OPTS=-Xmx" + advised + "g), or ask for a lower order or fewer digits");
        }
    }

    /** Counts the numbers on tapes, in the result and in the factored matrices, for the run and for its check. */
    private static <T> double bytes(Onset<T> onset, int precision, Gauge gauge, int order) {
        Field<T> field = onset.field();
        double step = gauge.isHarmonic() ? 2 : 1;
        double n = onset.state().length;
        double degree = order + 1.0;
        // A state-dependent delay adds operands in step with the order, half of whose rows are zero.
        int sample = Math.min(order + 1, 8);
        QuadraticSystem<T> system = TaylorRules.oscillating(onset, sample);
        double operands = system.factors().cardinality()
                * (onset.equations().graph().hasMovingLag() ? Math.max(1, 0.75 * degree / sample) : 1);
        long tails = system.signals().stream()
                .filter(QuadraticSystem.Signal::hasTail)
                .count();
        double harmonics = degree * (degree + Recursion.bandWidth(field, order, (int) step) * step) / (2 * step);
        double taped = operands * degree * (2 * degree / step + 8)
                + (2 * tails + 2.0 * onset.multipliers().length) * harmonics;
        double plain = (4 * harmonics + 2 * n * degree) * n;
        double digits = precision + 20.0;
        double object = 200 + 0.56 * digits;
        return 1.1 * (taped * (field instanceof BinaryField ? 100 + 2.25 * digits : object) + plain * object)
                + 16 * MEGABYTE;
    }
}
