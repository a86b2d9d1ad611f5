package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.lindstedt.field.interval.CentredForm;
import org.lindstedt.field.interval.CentredForms;
import org.lindstedt.operator.Delay;
import org.lindstedt.operator.Operator;

/** A diagonal block of the characteristic matrix Delta, enclosed along an arc. Its roots are among those of the whole. */
final class CharacteristicBlock {
    private static final int NEWTON_STEPS = 16;

    private final int[] variables;
    private final double[] units;
    private final double arcRadius;
    private final List<CentredForm> lags = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    /** For each lag of the model, its place among those of the block, or -1. */
    private final int[] places;

    /** The coefficient times the operator's symbol. The lag is a place among those of the block, or -1. */
    private record Term(int entry, CentredForm coefficient, Operator operator, int lag) {
        boolean onRate() {
            return operator.order() > 0;
        }
    }

    /** The block of these variables, which are in rising order. */
    CharacteristicBlock(Linearization<CentredForm> linear, double arcRadius, int[] variables) {
        CentredForms forms = CentredForms.FIELD;
        int n = variables.length;
        this.variables = variables;
        this.units = new double[n];
        this.arcRadius = arcRadius;
        this.places = new int[linear.lags().length];
        Arrays.fill(places, -1);
        for (int i = 0; i < n; i++) {
            units[i] = linear.scales().unit(variables[i]);
            terms.add(new Term(i * n + i, forms.one(), Delay.DERIVATIVE, -1));
        }
        for (JacobianEntry<CentredForm> e : linear.entries()) {
            int row = Arrays.binarySearch(variables, e.row());
            int column = Arrays.binarySearch(variables, e.column());
            if (row >= 0 && column >= 0) {
                int lag = e.operator().lag();
                if (lag >= 0 && places[lag] < 0) {
                    places[lag] = lags.size();
                    lags.add(linear.lags()[lag]);
                }
                terms.add(
                        new Term(row * n + column, forms.negate(e.value()), e.operator(), lag < 0 ? -1 : places[lag]));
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
        return lags.stream().allMatch(CentredForm::isConstant)
                && terms.stream().allMatch(term -> term.coefficient.isConstant());
    }

    MatrixEnclosure over(Cell cell) {
        return over(cell, m -> SymbolEnclosure.delay(lags.get(m), cell));
    }

    /** The enclosure with the given bounds on the symbol of each lag. */
    MatrixEnclosure over(Cell cell, IntFunction<SymbolEnclosure> ofLag) {
        SymbolEnclosure[] symbols = new SymbolEnclosure[lags.size()];
        Arrays.setAll(symbols, ofLag);
        SymbolEnclosure.Algebra algebra = new SymbolEnclosure.Algebra(cell, lag -> symbols[places[lag]]);
        MatrixEnclosure delta = new MatrixEnclosure(units, arcRadius, cell.radius());
        for (Term term : terms) {
            delta.add(term.entry, term.coefficient, term.operator.symbol(algebra));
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
                        * (term.onRate() ? cell.disc().magnitude() : 1);
            }
        }
        return sum;
    }

    /** Delta / lambda, for all lambda in the right half plane that have at least that modulus. */
    MatrixEnclosure beyond(double modulus) {
        MatrixEnclosure delta = new MatrixEnclosure(units, arcRadius, 0);
        for (Term term : terms) {
            SymbolEnclosure bound = SymbolEnclosure.within(new Disc(0, 0, term.onRate() ? 1 : 1 / modulus));
            delta.add(
                    term.entry,
                    term.coefficient,
                    term.onRate() && term.operator.lag() < 0 ? SymbolEnclosure.IDENTITY : bound);
        }
        return delta;
    }

    /** False if the neutral terms alone may feed back with a gain of 1, which brings roots of any size to the axis. */
    boolean hasRootBound() {
        return beyond(Double.POSITIVE_INFINITY).isRegular();
    }

    boolean isNeutralGainChanging() {
        return terms.stream().anyMatch(term -> term.onRate() && !term.coefficient.isConstant());
    }

    /** A modulus that no root in the closed right half plane reaches, if there is one; otherwise just a large one. */
    double rootBound() {
        int n = variables.length;
        double[] sums = new double[n];
        double bound = 1e-100;
        for (Term term : terms) {
            int row = term.entry / n;
            sums[row] +=
                    term.onRate() ? 0 : term.coefficient.range().magnitude() * (units[term.entry % n] / units[row]);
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
