package org.lindstedt.recursion.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.lindstedt.algebra.FourierBasis;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Sum;
import org.lindstedt.parallel.Team;
import org.lindstedt.recursion.taylor.QuadraticSystem.Atom;
import org.lindstedt.recursion.taylor.Reparametrization.Layout;

/**
 * The products of a system and their operands, order by order, as rows of a Fourier basis. The rows are cut into pieces that
 * threads can work on alone.
 *
 * <p>Order m - 1 of an operand is provisional while order m is solved, because p and omega of order m - 1 are found only
 * then. They add a constant to it, which changes only the two end terms of each atom's sum.
 */
final class NonlinearTerms<T> {
    private final QuadraticSystem<T> system;
    private final FourierBasis<T> basis;
    private final Field<T> field;
    private final Kernel<T> kernel;
    private final int[] multiplicands;
    private final List<Piece> pieces = new ArrayList<>();
    /** The atoms' share of each equation. */
    private final List<T[]> forcing = new ArrayList<>();

    NonlinearTerms(QuadraticSystem<T> system, FourierBasis<T> basis) {
        this.system = system;
        this.basis = basis;
        this.field = system.field();
        this.kernel = basis.kernel();
        this.multiplicands = system.multiplicands();
        T[] ones = basis.synthesize(FourierPolynomial.constant(field, field.one()));
        int size = basis.size();
        int count = (size - 1) / kernel.width() + 1;
        for (int i = 0; i < count; i++) {
            pieces.add(new Piece(i * size / count, (i + 1) * size / count, ones));
        }
        system.equations().forEach(equation -> forcing.add(Vectors.zeros(field, size)));
    }

    /** The same, complete to order m, in a basis with room for more. */
    NonlinearTerms<T> movedTo(FourierBasis<T> larger, int m) {
        NonlinearTerms<T> moved = new NonlinearTerms<>(system, larger);
        for (int o : multiplicands) {
            for (int order = 1; order <= m; order++) {
                Team.checkInterrupt();
                int j = order;
                T[] row = field.newArray(basis.size());
                forEachPiece(piece -> piece.put(piece.tape(o).get(j - 1), row));
                T[] values = larger.synthesize(basis.analyze(row, j));
                moved.forEachPiece(piece -> piece.record(o, j, piece.slice(values)));
            }
        }
        return moved;
    }

    private void forEachPiece(Consumer<Piece> task) {
        Team.forEach(pieces.size(), i -> task.accept(pieces.get(i)));
    }

    /**
     * Computes order m of the atoms, and returns their share of each equation, which has that degree.
     *
     * @param ahead how many more orders are expected
     */
    List<FourierPolynomial<T>> coefficient(int m, int degree, int ahead) {
        forEachPiece(piece -> piece.multiply(m, ahead));
        return Team.map(forcing.size(), i -> basis.analyze(forcing.get(i), degree));
    }

    /**
     * Adds its constant shift to order m - 1 of each operand, and completes order m.
     *
     * @param shares the signals' share of each operand that has one
     */
    void substitute(int m, T[] shifts, Map<Integer, FourierPolynomial<T>> shares) {
        List<T[]> rows = Team.map(shifts.length, o -> {
            FourierPolynomial<T> share = shares.get(o);
            return share == null ? field.newArray(0) : basis.synthesize(share);
        });
        forEachPiece(piece -> piece.complete(m, shifts, rows));
    }

    /** No shift follows, as p and omega are even, so only the tapes need to change. */
    void reparametrize(Reparametrization<T> change) {
        int last = change.j() + Reparametrization.REACH;
        forEachPiece(piece -> {
            for (int o : multiplicands) {
                Layout layout = new Layout(1, 1, last, system.operands().get(o).weighted());
                change.apply(kernel, piece.width, piece.tape(o), layout);
            }
        });
    }

    /** The first entry of the latest order of an operand. */
    T latest(int operand) {
        return pieces.get(0).last.get(operand).values()[0];
    }

    private final class Piece {
        private final int from;
        private final int width;
        private final Row<T> ones;
        private final Map<Integer, Tape<T>> tapes = new HashMap<>();
        private final Kernel.Products<T> products;
        private final List<Row<T>> first;
        private final List<Row<T>> last;
        private final List<Row<T>> atoms;
        private T reciprocal = field.one();

        Piece(int from, int to, T[] allOnes) {
            this.from = from;
            this.width = to - from;
            this.ones = slice(allOnes);
            this.products = kernel.products(
                    width,
                    system.atoms().stream()
                            .map(atom -> List.of(new Kernel.Pair<>(tape(atom.left()), tape(atom.right()), false)))
                            .toList());
            this.first = new ArrayList<>(Collections.nCopies(system.operands().size(), sum().row()));
            this.last = new ArrayList<>(first);
            this.atoms = new ArrayList<>(Collections.nCopies(system.atoms().size(), sum().row()));
        }

        /** Row n is order n + 1. */
        Tape<T> tape(int operand) {
            return tapes.computeIfAbsent(operand, o -> kernel.tape(width));
        }

        private Sum<T> sum() {
            return new Sum<>(kernel, width);
        }

        Row<T> slice(T[] row) {
            return kernel.row(Arrays.copyOfRange(row, from, from + width));
        }

        void put(Row<T> row, T[] into) {
            System.arraycopy(row.values(), 0, into, from, width);
        }

        void multiply(int m, int ahead) {
            reciprocal = field.divide(field.one(), field.valueOf(m));
            Collections.copy(atoms, products.row(m - 2, m - 2 + ahead));
            for (int i = 0; i < forcing.size(); i++) {
                put(ofAtoms(system.equations().get(i).atoms()).row(), forcing.get(i));
            }
        }

        private Sum<T> ofAtoms(Map<Integer, T> weights) {
            Sum<T> sum = sum();
            weights.forEach((a, weight) -> sum.add(
                    system.atoms().get(a).integrated() ? field.multiply(weight, reciprocal) : weight, atoms.get(a)));
            return sum;
        }

        void complete(int m, T[] shifts, List<T[]> inputs) {
            shift(m, shifts);
            for (int o = 0; o < last.size(); o++) {
                QuadraticSystem.Operand<T> operand = system.operands().get(o);
                Map<Integer, T> earlier = operand.form().operands();
                Sum<T> sum = ofAtoms(operand.form().atoms());
                earlier.forEach((i, weight) -> sum.add(operand.weighted() ? field.valueOf(m) : weight, last.get(i)));
                record(o, m, (inputs.get(o).length == 0 ? sum : sum.add(field.one(), slice(inputs.get(o)))).row());
            }
        }

        void record(int operand, int order, Row<T> row) {
            last.set(operand, row);
            if (order == 1) {
                first.set(operand, row);
            }
            if (tapes.containsKey(operand)) {
                tape(operand).set(order - 1, row);
            }
        }

        private void shift(int m, T[] shifts) {
            for (int o : multiplicands) {
                if (!field.isZero(shifts[o])) {
                    Sum<T> sum = sum().add(field.one(), last.get(o)).add(shifts[o], ones);
                    tape(o).set(m - 2, sum.row());
                }
            }
            for (int a = 0; a < system.atoms().size(); a++) {
                Atom atom = system.atoms().get(a);
                Sum<T> sum = sum().add(field.one(), atoms.get(a)).add(shifts[atom.left()], first.get(atom.right()));
                atoms.set(
                        a, sum.add(shifts[atom.right()], first.get(atom.left())).row());
            }
        }
    }
}
