package org.lindstedt.recursion.taylor;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/**
 * The equations in deviations from the Hopf point, with every nonlinearity reduced to products of two series.
 *
 * <ul>
 *   <li>A <i>signal</i> is linear in the state and acts on each harmonic alone: a variable, a combination, or a signal
 *       times one factor of an operator's symbol.
 *   <li>An <i>operand</i> is a linear form that enters a product.
 *   <li>An <i>atom</i> is the product of two operands. Operands start at order 1, so an atom's order m needs only their
 *       orders below m.
 * </ul>
 *
 * @param signals first the variables; each signal depends only on earlier ones
 * @param equations g - x' for each variable, free of operands
 * @param phases for each factor, the operand that is its {@linkplain Phases phase}, or -1; only in a resting system
 */
record QuadraticSystem<T>(
        Complexes<T> complexes,
        List<Signal<T>> signals,
        List<Operand<T>> operands,
        List<Atom> atoms,
        List<Form<T>> equations,
        int[] phases) {

    /** A FILTERED signal takes the whole series of its factor. A FROZEN one is a term of Taylor's formula for a moving lag. */
    enum Kind {
        VARIABLE,
        COMBINATION,
        FILTERED,
        FROZEN
    }

    /** The source is one signal with weight 1, except in a combination. */
    record Signal<T>(Kind kind, LinearCombination<T> source, int factor, int power) {
        int from() {
            return source.indices()[0];
        }

        /** Whether order m depends on earlier orders. */
        boolean hasTail() {
            return kind == Kind.FILTERED;
        }
    }

    record Form<T>(
            LinearCombination<T> signals,
            LinearCombination<T> atoms,
            LinearCombination<T> operands,
            T parameter,
            T omega) {}

    /** If it is weighted, order m of the form is multiplied by m, which is eps d/d eps. */
    record Operand<T>(Form<T> form, boolean weighted) {}

    /** If it is integrated, order m of the product is divided by m. */
    record Atom(int left, int right, boolean integrated) {}

    /** The operands that hold signals. */
    int[] linearOperands() {
        return IntStream.range(0, operands.size())
                .filter(o -> !operands.get(o).form.signals.isEmpty())
                .toArray();
    }

    /** How the operands of one order change with its signals, p and omega, while the atoms stay. */
    Complex<T>[] response(Complex<T>[] signalValues, Correction<T> correction, int order) {
        Field<T> field = complexes.reals();
        Complex<T>[] values = complexes.newArray(operands.size());
        for (int o = 0; o < values.length; o++) {
            Form<T> form = operands.get(o).form;
            T scalars = field.add(
                    field.multiply(form.parameter, correction.parameter()),
                    field.multiply(form.omega, correction.omega()));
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
