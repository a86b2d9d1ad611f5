package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.recursion.taylor.QuadraticSystem.Kind;
import org.lindstedt.recursion.taylor.QuadraticSystem.Signal;

/**
 * The signals of a system on a block of harmonics. There a factor of a symbol is a power series in eps that multiplies
 * another signal. So each order of the product is the factor's <i>head</i>, its value at the Hopf point, times the same
 * order of that signal, plus a <i>tail</i> that the earlier orders give.
 */
final class FrequencyResponse<T> {
    private final QuadraticSystem<T> system;
    private final Complexes<T> complexes;
    private final ComplexRows<T> rows;
    private final Complex<Row<T>> ik;
    private final Map<Integer, Complex<Row<T>>> factors = new HashMap<>();
    /** By signal. */
    private final List<Complex<Row<T>>> heads = new ArrayList<>();

    FrequencyResponse(QuadraticSystem<T> system, Bifurcation<T> hopf, Progression harmonics) {
        Field<T> field = hopf.field();
        this.system = system;
        this.complexes = system.complexes();
        this.rows = new ComplexRows<>(complexes, harmonics.count());
        this.ik = rows.of(lane -> complexes.imaginary(field.valueOf(harmonics.get(lane))));
        Function<Integer, Complex<Row<T>>> head = factor -> factor == Phases.LAMBDA
                ? rows.total().add(hopf.omega(), ik).row()
                : rows.of(lane -> hopf.characteristic().exponential(factor - 1, harmonics.get(lane)));
        for (Signal<T> signal : system.signals()) {
            if (signal.power() > 0) { // (-i k)^r / r!, from the signal before
                T weight = field.divide(field.one(), field.valueOf(-signal.power()));
                heads.add(rows.total()
                        .add(weight, timesIk(heads.get(heads.size() - 1)))
                        .row());
            } else {
                heads.add(signal.factor() < 0 ? rows.zero() : factors.computeIfAbsent(signal.factor(), head));
            }
        }
    }

    /** For one harmonic. */
    FrequencyResponse(QuadraticSystem<T> system, Bifurcation<T> hopf, int harmonic) {
        this(system, hopf, new Progression(harmonic, 1, 1));
    }

    QuadraticSystem<T> system() {
        return system;
    }

    ComplexRows<T> rows() {
        return rows;
    }

    Complex<Row<T>> head(int signal) {
        return heads.get(signal);
    }

    Complex<Row<T>> timesIk(Complex<Row<T>> z) {
        return rows.total().addProduct(ik, z).row();
    }

    List<Complex<Row<T>>> noTails() {
        return Collections.nCopies(heads.size(), rows.zero());
    }

    /** All signals, for these variables and tails. */
    List<Complex<Row<T>>> signals(List<Complex<Row<T>>> variables, List<Complex<Row<T>>> tails) {
        List<Complex<Row<T>>> values = new ArrayList<>(variables);
        for (int s = values.size(); s < heads.size(); s++) {
            Signal<T> signal = system.signals().get(s);
            ComplexRows<T>.Total total = rows.total().add(tails.get(s));
            values.add((signal.kind() == Kind.COMBINATION
                            ? total.add(signal.source(), values)
                            : total.addProduct(heads.get(s), values.get(signal.from())))
                    .row());
        }
        return values;
    }

    /** The same for one harmonic that has no tails. */
    List<Complex<Row<T>>> signals(Complex<T>[] variables) {
        return signals(Vectors.list(variables.length, i -> rows.of(lane -> variables[i])), noTails());
    }

    /** The tails' share of each equation. */
    List<Complex<Row<T>>> equations(List<Complex<Row<T>>> tails) {
        int n = system.equations().size();
        List<Complex<Row<T>>> known = signals(noTails().subList(0, n), tails);
        return Vectors.list(
                n,
                i -> rows.total()
                        .add(system.equations().get(i).signals(), known)
                        .row());
    }

    /**
     * The tails once these shifts are added to the latest order of the phases. That order meets only the first order of
     * the signals, which is given, and has only harmonic 1. There d(i s) = i ds, and d exp(-i s) = -i exp(-i s) ds.
     */
    List<Complex<Row<T>>> revised(List<Complex<Row<T>>> tails, List<Complex<Row<T>>> first, T[] shifts) {
        return Vectors.list(tails.size(), s -> {
            Signal<T> signal = system.signals().get(s);
            if (!signal.hasTail()) {
                return tails.get(s);
            }
            T shift = shifts[signal.factor()];
            ComplexRows<T>.Total tail = rows.total().add(tails.get(s));
            return (signal.factor() == Phases.LAMBDA
                            ? tail.addTurned(shift, first.get(signal.from()))
                            : tail.addTurned(complexes.reals().negate(shift), first.get(s)))
                    .row();
        });
    }

    /** The signals' shares of the linear operands, with the means that follow from those of the variables. */
    Map<Integer, FourierPolynomial<T>> withMeans(List<FourierPolynomial<T>> shares, Complex<T>[] variables) {
        Complex<T>[] signals = firstLanes(signals(variables));
        Map<Integer, FourierPolynomial<T>> byOperand = new HashMap<>();
        for (int o : system.linearOperands()) {
            Complex<T> mean = system.operands().get(o).form().signals().apply(complexes, signals);
            byOperand.put(o, shares.get(byOperand.size()).withMean(mean.re()));
        }
        return byOperand;
    }

    Complex<T>[] firstLanes(List<Complex<Row<T>>> values) {
        return Vectors.of(complexes, values.size(), i -> rows.values(values.get(i))[0]);
    }
}
