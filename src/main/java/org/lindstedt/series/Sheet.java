package org.lindstedt.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.Field;
import org.lindstedt.algebra.FourierBasis;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lindstedt.field.kernel.Tape;
import org.lindstedt.parallel.Team;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.series.QuadraticSystem.Atom;

/**
 * The operands and atoms of a system, order by order, as rows of a Fourier basis. The rows are cut into pieces that
 * threads can work on alone.
 *
 * <p>Order m - 1 of an operand is provisional while order m is solved, because p and omega of order m - 1 are found only
 * then. So the tapes hold orders 2 ... m - 2, whose share of an atom is computed once, and only the two end terms are
 * redone.
 */
final class Sheet<T> {
    private final QuadraticSystem<T> system;
    private final FourierBasis<T> basis;
    private final Field<T> field;
    private final int[] factors;
    private final List<Piece> pieces = new ArrayList<>();
    private final T[] constantRow;
    /** The atoms' share of each equation. */
    private final List<T[]> forcing = new ArrayList<>();

    Sheet(QuadraticSystem<T> system, FourierBasis<T> basis) {
        this.system = system;
        this.basis = basis;
        this.field = system.complexes().reals();
        this.factors = system.factors().stream().toArray();
        this.constantRow = basis.synthesize(Vectors.of(system.complexes(), 1, k -> system.complexes().one()));
        for (int from = 0; from < basis.size(); from += basis.pieceWidth()) {
            pieces.add(new Piece(from, Math.min(basis.pieceWidth(), basis.size() - from)));
        }
        system.equations().forEach(equation -> forcing.add(Vectors.zeros(field, basis.size())));
    }

    /** This sheet, complete to order m, in a basis with room for more. */
    Sheet<T> movedTo(FourierBasis<T> larger, int m, int step) {
        Sheet<T> moved = new Sheet<>(system, larger);
        for (int o : factors) {
            for (int order = 1; order <= m; order++) {
                Team.checkInterrupt();
                int j = order;
                T[] row = field.newArray(basis.size());
                Team.forEach(pieces.size(), i -> pieces.get(i).copy(o, j, m, row));
                T[] values = larger.synthesize(basis.analyze(row, j, step));
                Team.forEach(moved.pieces.size(), i -> moved.pieces.get(i).restore(o, j, m, values));
            }
        }
        return moved;
    }

    int pieces() {
        return pieces.size();
    }

    /** Computes order m of the atoms on one piece. */
    void multiply(int piece, int m) {
        pieces.get(piece).multiply(m);
    }

    /** The harmonics of the atoms' share of each equation, once all pieces are multiplied. */
    List<Complex<T>[]> forcing(int m, int step) {
        return Team.map(forcing.size(), i -> basis.analyze(forcing.get(i), m, step));
    }

    /**
     * Adds its constant shift to order m - 1 of each operand, and completes order m.
     *
     * @param inputs the harmonics of the signals' share of each operand
     */
    void complete(int m, T[] shifts, List<Complex<T>[]> inputs) {
        List<T[]> rows = Team.map(inputs.size(), o -> inputs.get(o).length == 0 ? field.newArray(0) : basis.synthesize(inputs.get(o)));
        Team.forEach(pieces.size(), i -> pieces.get(i).complete(m, shifts, rows));
    }

    /** The first entry of the latest order of an operand. */
    T latest(int operand) {
        return pieces.get(0).last.get(operand)[0];
    }

    private final class Piece {
        private final int from;
        private final int width;
        private final T[] zeros;
        private final Map<Integer, Tape<T>> tapes = new HashMap<>();
        private final List<Tape.Product<T>> products = new ArrayList<>();
        private final List<T[]> first;
        private final List<T[]> last;
        private final List<T[]> interiors;
        private final List<T[]> atoms;

        Piece(int from, int width) {
            this.from = from;
            this.width = width;
            this.zeros = Vectors.zeros(field, width);
            for (Atom atom : system.atoms()) {
                products.add(tape(atom.left()).times(tape(atom.right())));
            }
            this.first = new ArrayList<>(Collections.nCopies(system.operands().size(), zeros));
            this.last = new ArrayList<>(first);
            this.interiors = new ArrayList<>(Collections.nCopies(products.size(), zeros));
            this.atoms = new ArrayList<>(interiors);
        }

        private Tape<T> tape(int operand) {
            return tapes.computeIfAbsent(operand, o -> basis.tape(width));
        }

        void multiply(int m) {
            for (int a = 0; a < products.size(); a++) {
                interiors.set(a, m < 4 ? zeros : products.get(a).row(m - 4));
                addEnds(a, m);
            }
            for (int i = 0; i < forcing.size(); i++) {
                Combination sum = new Combination(m);
                sum.addAtoms(system.equations().get(i).atoms());
                System.arraycopy(sum.row(), 0, forcing.get(i), from, width);
            }
        }

        private void addEnds(int a, int m) {
            int left = system.atoms().get(a).left();
            int right = system.atoms().get(a).right();
            atoms.set(a, basis.addProducts(
                    interiors.get(a), first.get(left), last.get(right), m == 2 ? zeros : last.get(left), first.get(right)));
        }

        void complete(int m, T[] shifts, List<T[]> inputs) {
            if (m > 2) {
                settle(m, shifts);
            }
            for (int o = 0; o < last.size(); o++) {
                QuadraticSystem.Operand<T> operand = system.operands().get(o);
                Combination sum = new Combination(m);
                sum.addAtoms(operand.form().atoms());
                Mix<T> earlier = operand.form().operands();
                for (int i = 0; i < earlier.indices().length; i++) {
                    sum.add(operand.weighted() ? field.valueOf(m) : earlier.weights()[i], last.get(earlier.indices()[i]));
                }
                if (inputs.get(o).length > 0) {
                    sum.add(field.one(), slice(inputs.get(o)));
                }
                last.set(o, sum.row());
                if (m == 1) {
                    first.set(o, last.get(o));
                }
            }
        }

        /** Makes order m - 1 final. */
        private void settle(int m, T[] shifts) {
            for (int o : factors) {
                if (!field.isZero(shifts[o])) {
                    Combination sum = new Combination(m);
                    sum.add(field.one(), last.get(o));
                    sum.add(shifts[o], slice(constantRow));
                    last.set(o, sum.row());
                }
                tape(o).append(last.get(o));
            }
            for (int a = 0; a < products.size(); a++) {
                Atom atom = system.atoms().get(a);
                if (!field.isZero(shifts[atom.left()]) || !field.isZero(shifts[atom.right()])) {
                    addEnds(a, m);
                }
            }
        }

        private T[] slice(T[] row) {
            return Arrays.copyOfRange(row, from, from + width);
        }

        void copy(int operand, int order, int m, T[] into) {
            T[] row = order == 1 ? first.get(operand) : order == m ? last.get(operand) : tape(operand).row(order - 2);
            System.arraycopy(row, 0, into, from, width);
        }

        void restore(int operand, int order, int m, T[] row) {
            last.set(operand, slice(row));
            if (order == 1) {
                first.set(operand, slice(row));
            } else if (order < m) {
                tape(operand).append(slice(row));
            }
        }

        /** A weighted sum of rows of order m. */
        private final class Combination {
            private final int m;
            private final List<T> weights = new ArrayList<>();
            private final List<T[]> rows = new ArrayList<>();

            Combination(int m) {
                this.m = m;
            }

            void add(T weight, T[] row) {
                weights.add(weight);
                rows.add(row);
            }

            void addAtoms(Mix<T> mix) {
                for (int i = 0; i < mix.indices().length; i++) {
                    int a = mix.indices()[i];
                    T weight = mix.weights()[i];
                    add(system.atoms().get(a).integrated() ? field.divide(weight, field.valueOf(m)) : weight, atoms.get(a));
                }
            }

            T[] row() {
                return Vectors.combine(field, width, weights.toArray(field::newArray), rows);
            }
        }
    }
}
