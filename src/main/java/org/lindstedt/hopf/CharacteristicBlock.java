package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lindstedt.field.interval.CentredForm;
import org.lindstedt.field.interval.CentredForms;

/** A diagonal block of the characteristic matrix Delta, enclosed along an arc. Its roots are among those of the whole. */
final class CharacteristicBlock {
    private static final int NEWTON_STEPS = 16;

    private final int[] variables;
    private final double[] units;
    private final double arcRadius;
    private final List<CentredForm> lags = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();

    /** coefficient exp(-lambda lag), times lambda if it acts on a rate. The lag is an index, or -1. */
    private record Term(int entry, CentredForm coefficient, int lag, boolean onRate) {}

    /** The block of these variables, which are in rising order. */
    CharacteristicBlock(Linearization<CentredForm> linear, double arcRadius, int[] variables) {
        CentredForms forms = CentredForms.FIELD;
        int n = variables.length;
        this.variables = variables;
        this.units = new double[n];
        this.arcRadius = arcRadius;
        for (int i = 0; i < n; i++) {
            units[i] = linear.scales().unit(variables[i]);
            terms.add(new Term(i * n + i, forms.one(), -1, true));
        }
        List<Integer> used = new ArrayList<>();
        for (JacobianEntry<CentredForm> e : linear.entries()) {
            int row = Arrays.binarySearch(variables, e.row());
            int column = Arrays.binarySearch(variables, e.column());
            if (row >= 0 && column >= 0) {
                if (e.operator().lag() >= 0 && !used.contains(e.operator().lag())) {
                    used.add(e.operator().lag());
                    lags.add(linear.lags()[e.operator().lag()]);
                }
                terms.add(new Term(
                        row * n + column,
                        forms.negate(e.value()),
                        used.indexOf(e.operator().lag()),
                        e.neutral()));
            }
        }
    }

    int[] variables() {
        return variables;
    }

    List<CentredForm> lags() {
        return lags;
    }

    /** The work of one enclosure and its test, for a {@link Budget}. It is capped, so that large models get an answer. */
    int cost() {
        return Math.min(40, 1 + variables.length * variables.length / 4 + terms.size() / 8);
    }

    /** Whether nothing changes along the arc, so that no root moves. */
    boolean isConstant() {
        for (Term term : terms) {
            if (!term.coefficient.isConstant()
                    || (term.lag >= 0 && !lags.get(term.lag).isConstant())) {
                return false;
            }
        }
        return true;
    }

    MatrixEnclosure over(Cell cell) {
        return over(cell, m -> SymbolEnclosure.delay(lags.get(m), cell));
    }

    /** The enclosure with the given bounds on the symbol of each lag. */
    MatrixEnclosure over(Cell cell, IntFunction<SymbolEnclosure> ofLag) {
        SymbolEnclosure[] symbols = new SymbolEnclosure[lags.size()];
        Arrays.setAll(symbols, ofLag);
        SymbolEnclosure rate = SymbolEnclosure.IDENTITY.ofRate(cell);
        MatrixEnclosure delta = new MatrixEnclosure(units, arcRadius, cell.radius());
        for (Term term : terms) {
            SymbolEnclosure symbol = term.lag < 0
                    ? term.onRate ? rate : SymbolEnclosure.IDENTITY
                    : term.onRate ? symbols[term.lag].ofRate(cell) : symbols[term.lag];
            delta.add(term.entry, term.coefficient, symbol);
        }
        return delta;
    }

    SchurComplement reduced(Cell cell) {
        return new SchurComplement(over(cell));
    }

    /** How much the radius of the symbol of one lag weighs in the test of regularity. */
    double sensitivity(MatrixEnclosure delta, Cell cell, int lag) {
        double sum = 0;
        for (Term term : terms) {
            if (term.lag == lag) {
                sum += delta.sensitivity(term.entry)
                        * term.coefficient.range().magnitude()
                        * (term.onRate ? cell.disc().magnitude() : 1);
            }
        }
        return sum;
    }

    /** Delta / lambda, for all lambda in the right half plane that have at least that modulus. */
    MatrixEnclosure beyond(double modulus) {
        MatrixEnclosure delta = new MatrixEnclosure(units, arcRadius, 0);
        for (Term term : terms) {
            SymbolEnclosure bound = SymbolEnclosure.within(new Disc(0, 0, term.onRate ? 1 : 1 / modulus));
            delta.add(term.entry, term.coefficient, term.onRate && term.lag < 0 ? SymbolEnclosure.IDENTITY : bound);
        }
        return delta;
    }

    /** False if the neutral terms alone may feed back with a gain of 1, which brings roots of any size to the axis. */
    boolean hasRootBound() {
        return beyond(Double.POSITIVE_INFINITY).isRegular();
    }

    boolean isNeutralGainChanging() {
        return terms.stream().anyMatch(term -> term.onRate && !term.coefficient.isConstant());
    }

    /** A modulus that no root in the closed right half plane reaches, if there is one; otherwise just a large one. */
    double rootBound() {
        int n = variables.length;
        double[] sums = new double[n];
        double bound = 1e-100;
        for (Term term : terms) {
            int row = term.entry / n;
            sums[row] += term.onRate ? 0 : term.coefficient.range().magnitude() * (units[term.entry % n] / units[row]);
            bound = Math.max(bound, 1.1 * sums[row]);
        }
        if (!hasRootBound()) {
            return 20 * bound;
        }
        while (!beyond(bound).isRegular()) {
            bound *= 2;
        }
        return bound;
    }

    /** The root at the centre of the arc that Newton's method reaches from a guess. */
    Optional<Cell> rootNear(Cell guess) {
        Cell at = guess;
        for (int i = 0; i < NEWTON_STEPS; i++) {
            Disc step = reduced(at).stepToRoot();
            at = Cell.point(at.re() + step.re(), at.im() + step.im());
            if (!Double.isFinite(step.abs())) {
                break;
            } else if (step.abs() <= 0x1p-40 * at.disc().abs()) {
                return Optional.of(at);
            }
        }
        return Optional.empty();
    }

    /** A square about a root, at most that wide, that is shown to hold exactly one root all along the arc. */
    Optional<Cell> isolate(Cell root, double largestHalf) {
        double least = reduced(root).rootNoise();
        for (double half = largestHalf; half > least && half > 0x1p-60 * largestHalf; half /= 2) {
            Cell square = root.square(half);
            if (reduced(square).holdsOneRoot(square)) {
                return Optional.of(square);
            }
        }
        return Optional.empty();
    }
}
