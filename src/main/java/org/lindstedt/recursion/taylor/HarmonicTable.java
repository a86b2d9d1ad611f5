package org.lindstedt.recursion.taylor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.packed.Packing;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/** Functions of the harmonic k that are the same at every order, as rows that grow with the degree. */
final class HarmonicTable<T> {
    /** A table grows by a quarter, and by at most this many harmonics. */
    private static final int GROWTH = 32;

    private final Packing<T> packing;
    private final IntFunction<List<Complex<T>>> functions;
    /** By the lowest harmonic. */
    private final Map<Integer, List<Row>> tables = new HashMap<>();

    HarmonicTable(Packing<T> packing, IntFunction<List<Complex<T>>> functions) {
        this.packing = packing;
        this.functions = functions;
    }

    /** The table of a single function. */
    static <T> HarmonicTable<T> of(Packing<T> packing, IntFunction<Complex<T>> function) {
        return new HarmonicTable<>(packing, k -> List.of(function.apply(k)));
    }

    /** A row for each function, which multiplies a polynomial of that degree lane by lane. */
    List<Row> rows(int degree) {
        Progression harmonics = packing.harmonics(degree);
        List<Row> known = tables.getOrDefault(harmonics.first(), List.of());
        int width = known.isEmpty() ? 0 : known.get(0).width();
        if (width >= harmonics.count()) {
            return known;
        }
        int more = harmonics.count() - width + Math.min(GROWTH, width / 4);
        List<List<Complex<T>>> values = Team.map(more, lane -> functions.apply(harmonics.get(width + lane)));
        List<Row> grown = Vectors.list(values.get(0).size(), f -> {
            Row added = packing.row(
                    new Progression(0, 1, more), lane -> values.get(lane).get(f));
            return known.isEmpty() ? added : packing.kernel().join(List.of(known.get(f), added));
        });
        tables.put(harmonics.first(), grown);
        return grown;
    }

    /** That of the first function. */
    Row row(int degree) {
        return rows(degree).get(0);
    }
}
