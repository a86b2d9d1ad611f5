package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lindstedt.algebra.packed.Packing;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel.Product;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.SeriesRing;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Sum;
import org.lindstedt.parallel.Team;
import org.lindstedt.recursion.taylor.QuadraticSystem.Atom;
import org.lindstedt.recursion.taylor.QuadraticSystem.Form;
import org.lindstedt.recursion.taylor.QuadraticSystem.Operand;
import org.lindstedt.recursion.taylor.Reparametrization.Layout;

/**
 * The atoms of a system and their operands, order by order. Row n of an operand's tape is its order n + 1.
 *
 * <p>Order m - 1 of an operand is provisional while order m is solved, because p and omega of order m - 1 are found only
 * then. They add a constant to it, which changes only the two end terms of each atom's sum.
 */
final class NonlinearTerms<T> {
    private final QuadraticSystem<T> system;
    private final Packing<T> packing;
    private final Field<T> field;
    /** The degree of the polynomials of each order. */
    private final IntUnaryOperator degree;

    private final int[] horizons;
    private final int[] multiplicands;
    private final List<Row> first;
    private final List<Row> last;
    private final List<Row> atoms;
    private final Map<Integer, Tape> tapes = new HashMap<>();
    private List<Product> products = List.of();

    NonlinearTerms(QuadraticSystem<T> system, Packing<T> packing, SeriesRing ring, IntUnaryOperator degree) {
        this.system = system;
        this.packing = packing;
        this.field = packing.field();
        this.degree = degree;
        this.horizons = Horizons.of(system).operands();
        this.multiplicands = system.multiplicands();
        this.first = new ArrayList<>(Collections.nCopies(system.operands().size(), packing.zero()));
        this.last = new ArrayList<>(first);
        this.atoms = new ArrayList<>(Collections.nCopies(system.atoms().size(), packing.zero()));
        moveTo(ring, 0);
    }

    /** Goes on in a ring with more room, from the orders up to m. An interrupt leaves all as it was. */
    void moveTo(SeriesRing ring, int m) {
        List<Tape> moved = Team.map(multiplicands.length, i -> {
            Tape tape = ring.tape();
            for (int n = 0; n < m; n++) {
                Team.checkInterrupt();
                tape.set(n, tape(multiplicands[i]).get(n));
            }
            return tape;
        });
        IntStream.range(0, moved.size()).forEach(i -> tapes.put(multiplicands[i], moved.get(i)));
        products = system.atoms().stream()
                .map(atom -> ring.product(tape(atom.left()), tape(atom.right())))
                .toList();
    }

    private Tape tape(int operand) {
        return Objects.requireNonNull(tapes.get(operand));
    }

    private Sum<T> sum(int m) {
        return packing.sum(degree.applyAsInt(m));
    }

    /** Computes order m of the atoms. That many more orders are expected. */
    void multiply(int m, int ahead) {
        Collections.copy(atoms, Team.map(atoms.size(), a -> {
            int end = Math.min(m + ahead, system.atoms().get(a).last());
            return end < m ? packing.zero() : products.get(a).row(m - 2, end - 2);
        }));
    }

    /** The share of the atoms in order m of a form, as a sum that can take further terms. */
    Sum<T> share(int m, Form<T> form) {
        Sum<T> sum = sum(m);
        form.atoms()
                .forEach((a, weight) -> sum.add(
                        system.atoms().get(a).integrated() ? field.divide(weight, field.valueOf(m)) : weight,
                        atoms.get(a)));
        return sum;
    }

    /**
     * Adds its constant shift to order m - 1 of each operand, and completes order m.
     *
     * @param signals order m of the signals, less a constant
     * @param constants that constant
     */
    void substitute(int m, T[] shifts, List<Row> signals, T[] constants) {
        Team.all(() -> shiftAtoms(m, shifts), () -> shiftTapes(m - 1, shifts));
        Team.forEach(last.size(), o -> {
            if (m <= horizons[o] && !readsOperands(o)) {
                last.set(o, operand(m, o, signals, constants));
            }
        });
        for (int o = 0; o < last.size(); o++) {
            if (m <= horizons[o] && readsOperands(o)) {
                last.set(o, operand(m, o, signals, constants));
            }
        }
        forEachTape(m, (o, tape) -> tape.set(m - 1, last.get(o)));
        if (m == 1) {
            Collections.copy(first, last);
        }
    }

    private boolean readsOperands(int o) {
        return !system.operands().get(o).form().operands().isEmpty();
    }

    private Row operand(int m, int o, List<Row> signals, T[] constants) {
        Operand<T> operand = system.operands().get(o);
        Form<T> form = operand.form();
        Sum<T> sum = share(m, form)
                .add(form.signals(), signals)
                .add(field.one(), packing.constant(system.combination(form.signals(), constants)));
        form.operands().forEach((i, weight) -> sum.add(operand.weighted() ? field.valueOf(m) : weight, last.get(i)));
        return sum.row();
    }

    private void shiftAtoms(int m, T[] shifts) {
        Team.forEach(atoms.size(), a -> {
            Atom atom = system.atoms().get(a);
            if (m <= atom.last() && !(field.isZero(shifts[atom.left()]) && field.isZero(shifts[atom.right()]))) {
                Sum<T> sum = sum(m).add(field.one(), atoms.get(a)).add(shifts[atom.left()], first.get(atom.right()));
                atoms.set(
                        a, sum.add(shifts[atom.right()], first.get(atom.left())).row());
            }
        });
    }

    private void shiftTapes(int m, T[] shifts) {
        forEachTape(m, (o, tape) -> {
            if (!field.isZero(shifts[o])) {
                tape.set(
                        m - 1,
                        sum(m).add(field.one(), last.get(o))
                                .add(field.one(), packing.constant(shifts[o]))
                                .row());
            }
        });
    }

    /** For the operands that have order m. */
    private void forEachTape(int m, BiConsumer<Integer, Tape> task) {
        int[] needed =
                Arrays.stream(multiplicands).filter(o -> m <= horizons[o]).toArray();
        Team.forEach(needed.length, i -> task.accept(needed[i], tape(needed[i])));
    }

    /** No shift follows, as p and omega are even, so only the tapes need to change. */
    void reparametrize(Reparametrization<T> change) {
        forEachTape(change.j(), (o, tape) -> {
            int end = Math.min(horizons[o], change.j() + Reparametrization.REACH);
            change.apply(
                    packing.kernel(),
                    tape,
                    new Layout(1, 1, end, system.operands().get(o).weighted()));
        });
    }

    /** The lowest harmonic of the latest order of an operand. */
    Complex<T> latest(int operand) {
        return packing.kernel().get(last.get(operand), 0);
    }
}
