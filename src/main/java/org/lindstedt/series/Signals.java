package org.lindstedt.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.series.QuadraticSystem.Kind;
import org.lindstedt.series.QuadraticSystem.Signal;

/**
 * The signals of a system on the harmonics k = first, first + step, ... Each is its <i>head</i>, the multiplier that it
 * has at the Hopf point, times its source at the same order, plus a <i>tail</i> that the earlier orders give.
 */
final class Signals<T> {
    private final QuadraticSystem<T> system;
    private final Complexes<T> complexes;
    private final Lanes<T> lanes;
    private final List<Complex<Row<T>>> heads = new ArrayList<>();
    private final List<Complex<Row<T>>> zeros;

    Signals(QuadraticSystem<T> system, Bifurcation<T> onset, int first, int step, int width) {
        Field<T> field = onset.field();
        this.system = system;
        this.complexes = system.complexes();
        this.lanes = new Lanes<>(complexes, width);
        this.zeros = Collections.nCopies(system.signals().size(), lanes.zero());
        Complex<Row<T>> slope = lanes.of(lane -> complexes.imaginary(field.valueOf(first + (long) step * lane)));
        Map<Integer, Complex<Row<T>>> turns = new HashMap<>();
        for (Signal<T> signal : system.signals()) {
            if (signal.kind() == Kind.RATE) {
                heads.add(lanes.total().add(onset.omega(), slope).row());
            } else if (signal.power() > 0) { // (-i k)^r / r!, from the signal before
                T weight = field.divide(field.one(), field.valueOf(-signal.power()));
                Complex<Row<T>> next = lanes.total()
                        .addProduct(slope, heads.get(heads.size() - 1))
                        .row();
                heads.add(lanes.total().add(weight, next).row());
            } else {
                heads.add(
                        signal.lag() < 0
                                ? lanes.zero()
                                : turns.computeIfAbsent(
                                        signal.lag(),
                                        lag -> lanes.of(lane ->
                                                complexes.power(onset.multipliers()[lag], first + step * lane))));
            }
        }
    }

    /** For one harmonic. */
    Signals(QuadraticSystem<T> system, Bifurcation<T> onset, int harmonic) {
        this(system, onset, harmonic, 1, 1);
    }

    QuadraticSystem<T> system() {
        return system;
    }

    Lanes<T> lanes() {
        return lanes;
    }

    Complex<Row<T>> head(int signal) {
        return heads.get(signal);
    }

    /** All signals, for these variables and tails. */
    List<Complex<Row<T>>> evaluate(List<Complex<Row<T>>> variables, List<Complex<Row<T>>> tails) {
        List<Complex<Row<T>>> values = new ArrayList<>(variables);
        for (int s = values.size(); s < heads.size(); s++) {
            Signal<T> signal = system.signals().get(s);
            Lanes<T>.Total total = lanes.total().add(tails.get(s));
            values.add((signal.kind() == Kind.COMBINATION
                            ? total.add(signal.source(), values)
                            : total.addProduct(heads.get(s), values.get(signal.from())))
                    .row());
        }
        return values;
    }

    /** The tails' share of each equation's g - x'. */
    List<Complex<Row<T>>> forcing(List<Complex<Row<T>>> tails) {
        List<Complex<Row<T>>> known =
                evaluate(zeros.subList(0, system.equations().size()), tails);
        List<Complex<Row<T>>> forcing = new ArrayList<>();
        for (QuadraticSystem.Form<T> equation : system.equations()) {
            forcing.add(lanes.total().add(equation.signals(), known).row());
        }
        return forcing;
    }

    /** All signals of one harmonic that has no tails. */
    Complex<T>[] evaluate(Complex<T>[] variables) {
        return first(evaluate(rows(variables), zeros));
    }

    List<Complex<Row<T>>> rows(Complex<T>[] values) {
        return Arrays.stream(values).map(value -> lanes.of(lane -> value)).toList();
    }

    /** Lane 0 of each row. */
    Complex<T>[] first(List<Complex<Row<T>>> rows) {
        return Vectors.of(complexes, rows.size(), i -> lanes.values(rows.get(i))[0]);
    }
}
