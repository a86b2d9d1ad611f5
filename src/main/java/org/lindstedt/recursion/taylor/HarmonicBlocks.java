package org.lindstedt.recursion.taylor;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/**
 * Cuts the harmonics 1, 2, ... into blocks k = first, first + step, ..., and shares work on them among the threads. On a
 * block a Fourier polynomial is one row of the kernel.
 *
 * @param <B> what is kept for each block
 */
final class HarmonicBlocks<T, B> {
    private final Field<T> field;
    private final ComplexRows<T> rows;
    private final int step;
    private final Function<Progression, B> start;
    /** By the first harmonic. */
    private final NavigableMap<Integer, B> blocks = new TreeMap<>();

    /** For polynomials whose harmonics lie that step apart. The function starts a block when it is first needed. */
    HarmonicBlocks(ComplexRows<T> rows, int step, Function<Progression, B> start) {
        this.field = rows.complexes().reals();
        this.rows = rows;
        this.step = step;
        this.start = start;
    }

    private int first(int k) {
        return k - (k - 1) / step % rows.width() * step;
    }

    /** The block that holds a harmonic. */
    B holding(int k) {
        return blocks.computeIfAbsent(first(k), first -> start.apply(new Progression(first, step, rows.width())));
    }

    /** Does the task on each block of some polynomials of degree m, and joins the rows that it returns. Their means are 0. */
    List<FourierPolynomial<T>> map(
            int m,
            List<FourierPolynomial<T>> inputs,
            BiFunction<B, List<Complex<Row<T>>>, List<Complex<Row<T>>>> task) {
        holding(m);
        List<Integer> firsts =
                blocks.keySet().stream().filter(k -> (m - k) % step == 0).toList();
        List<List<Complex<T>[]>> parts = Team.map(firsts.size(), b -> {
            int first = firsts.get(b);
            List<Complex<Row<T>>> given = Vectors.list(
                    inputs.size(), i -> rows.of(lane -> inputs.get(i).harmonic(field, first + step * lane)));
            List<Complex<Row<T>>> results = task.apply(blocks.get(first), given);
            return Vectors.list(results.size(), i -> rows.values(results.get(i)));
        });
        return Team.map(
                parts.get(0).size(),
                i -> FourierPolynomial.of(field, m, k -> {
                    int place = (k - 1) / step;
                    return k == 0 || (m - k) % step != 0
                            ? rows.complexes().zero()
                            : parts.get(place / rows.width()).get(i)[place % rows.width()];
                }));
    }
}
