package org.lindstedt.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/**
 * The equations in deviations from the Hopf point, with every nonlinearity reduced to products of two series.
 *
 * <ul>
 *   <li>A <i>signal</i> is linear in the state and acts on each harmonic alone: a variable, its rate, a combination, a
 *       delay.
 *   <li>An <i>operand</i> is a linear form that enters a product.
 *   <li>An <i>atom</i> is the product of two operands. Operands start at order 1, so an atom's order m needs only their
 *       orders below m.
 * </ul>
 *
 * @param signals first the variables and then their rates; each signal depends only on earlier ones
 * @param equations g - x' for each variable, free of operands
 * @param phases for each lag of the graph, the operand that is omega times it, or -1; only in a resting system
 */
record QuadraticSystem<T>(
        Complexes<T> complexes,
        List<Signal<T>> signals,
        List<Operand<T>> operands,
        List<Atom> atoms,
        List<Form<T>> equations,
        int[] phases) {

    /** A DELAYED signal follows the series of its lag. A FROZEN one is term {@code power} of Taylor's formula about its start. */
    enum Kind {
        VARIABLE,
        RATE,
        COMBINATION,
        DELAYED,
        FROZEN
    }

    /** The source is one signal with weight 1, except in a combination. */
    record Signal<T>(Kind kind, Mix<T> source, int lag, int power) {
        int from() {
            return source.indices()[0];
        }

        /** Whether order m depends on earlier orders. */
        boolean hasTail() {
            return kind == Kind.RATE || kind == Kind.DELAYED;
        }
    }

    record Form<T>(Mix<T> signals, Mix<T> atoms, Mix<T> operands, T parameter, T omega) {}

    /** If it is weighted, order m of the form is multiplied by m, which is eps d/d eps. */
    record Operand<T>(Form<T> form, boolean weighted) {}

    /** If it is integrated, order m of the product is divided by m. */
    record Atom(int left, int right, boolean integrated) {}

    /** Room for the harmonics of the signals' share of each operand, with the mean filled in; none if it has no share. */
    List<Complex<T>[]> inputs(Complex<T>[] meanSignals, int degree) {
        List<Complex<T>[]> inputs = new ArrayList<>();
        for (Operand<T> operand : operands) {
            Complex<T>[] harmonics = complexes.zeros(operand.form.signals.isEmpty() ? 0 : degree + 1);
            if (harmonics.length > 0) {
                harmonics[0] = operand.form.signals.apply(complexes, meanSignals);
            }
            inputs.add(harmonics);
        }
        return inputs;
    }

    /** How the operands of one order change with its signals, p and omega, while the atoms stay. */
    Complex<T>[] response(Complex<T>[] signalValues, T parameter, T omega, int order) {
        Field<T> field = complexes.reals();
        Complex<T>[] values = complexes.newArray(operands.size());
        for (int o = 0; o < values.length; o++) {
            Form<T> form = operands.get(o).form;
            T scalars = field.add(field.multiply(form.parameter, parameter), field.multiply(form.omega, omega));
            Complex<T> value = complexes.add(
                    complexes.add(form.signals.apply(complexes, signalValues), form.operands.apply(complexes, values)),
                    complexes.real(scalars));
            values[o] = operands.get(o).weighted ? complexes.scale(value, field.valueOf(order)) : value;
        }
        return values;
    }

    /** The operands that atoms use, whose past must be kept. */
    BitSet factors() {
        BitSet factors = new BitSet();
        for (Atom atom : atoms) {
            factors.set(atom.left);
            factors.set(atom.right);
        }
        return factors;
    }
}
