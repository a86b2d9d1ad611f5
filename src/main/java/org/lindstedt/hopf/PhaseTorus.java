package org.lindstedt.hopf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.lindstedt.field.interval.CentredForm;
import org.lindstedt.field.interval.Interval;

/**
 * Excludes roots from a cell on the axis whatever the phases omega tau of its long delays are. One such test covers any
 * number of turns, which is what long delays and stiff models need, and where the parameter is only a delay it covers
 * all its values at once. The phases lie on a torus, which is halved into boxes until each passes the test.
 */
final class PhaseTorus {
    /** A phase that strays by more than this from its central value is let free. */
    static final double RESOLVED = 1;

    /** A delay with a phase beyond this is long: its roots move along the axis much faster than across it. */
    private static final double LONG = 8;

    private static final int BOXES = 256;

    private PhaseTorus() {}

    private static boolean isLong(CentredForm lag, Cell cell) {
        return cell.disc().magnitude() * lag.range().magnitude() > LONG;
    }

    static boolean hasLongDelay(CharacteristicBlock block, Cell cell) {
        return block.lags().stream().anyMatch(lag -> isLong(lag, cell));
    }

    /** The arguments that the symbol of a delay takes over a cell on the axis, up to one whole turn. */
    private static Interval angles(CentredForm lag, Cell cell) {
        Disc range = SymbolEnclosure.delay(lag, cell).range();
        double half = range.radius() + 8 * ComplexMatrix.ROUNDOFF;
        return half < Math.PI
                ? Interval.around(StrictMath.atan2(range.im(), range.re()), half)
                : Interval.PI.hull(Interval.PI.negate());
    }

    /** The enclosure in which the symbol of each long delay is known only by its modulus. */
    static MatrixEnclosure ignoringPhases(CharacteristicBlock block, Cell cell) {
        return block.over(cell, m -> {
            CentredForm lag = block.lags().get(m);
            return SymbolEnclosure.turn(lag, cell) > RESOLVED
                    ? SymbolEnclosure.within(new Disc(0, 0, SymbolEnclosure.largestOfDelay(lag, cell)))
                    : SymbolEnclosure.delay(lag, cell);
        });
    }

    /** Empty if the cell holds no root; otherwise, what stood in the way. */
    static Optional<MatrixEnclosure.Shares> exclude(CharacteristicBlock block, Cell cell, Budget budget) {
        Interval[] whole = new Interval[block.lags().size()];
        for (int m = 0; m < whole.length; m++) {
            CentredForm lag = block.lags().get(m);
            boolean isFree = SymbolEnclosure.turn(lag, cell) > RESOLVED || isLong(lag, cell);
            whole[m] = isFree ? angles(lag, cell) : Interval.ZERO;
        }
        int limit = hasLongDelay(block, cell) ? BOXES : 0;
        Deque<Interval[]> open = new ArrayDeque<>();
        open.push(whole);
        for (int count = 0; !open.isEmpty(); count++) {
            budget.spend(block.cost());
            Interval[] box = open.pop();
            MatrixEnclosure delta = block.over(
                    cell,
                    m -> box[m].isZero()
                            ? SymbolEnclosure.delay(block.lags().get(m), cell)
                            : SymbolEnclosure.within(cover(box[m])));
            if (delta.isRegular()) {
                continue;
            }
            MatrixEnclosure.Shares shares = delta.shares();
            if (count >= limit || !(shares.error() > shares.arc() + shares.cell())) {
                return Optional.of(shares);
            }
            int m = mostHarmful(block, cell, delta, box);
            double middle = box[m].middle();
            for (Interval half : List.of(new Interval(box[m].low(), middle), new Interval(middle, box[m].high()))) {
                Interval[] part = box.clone();
                part[m] = half;
                open.push(part);
            }
        }
        return Optional.empty();
    }

    private static int mostHarmful(CharacteristicBlock block, Cell cell, MatrixEnclosure delta, Interval[] box) {
        int worst = 0;
        double most = -1;
        for (int m = 0; m < box.length; m++) {
            double harm = box[m].radius() * block.sensitivity(delta, cell, m);
            if (!box[m].isZero() && !(harm <= most)) {
                most = harm;
                worst = m;
            }
        }
        return worst;
    }

    /** The least disc about an arc of the unit circle. */
    private static Disc cover(Interval angles) {
        double half = Math.min(angles.radius(), Math.PI / 2);
        double distance = StrictMath.cos(half);
        return new Disc(
                distance * StrictMath.cos(angles.middle()),
                distance * StrictMath.sin(angles.middle()),
                StrictMath.sin(half) + 4 * ComplexMatrix.ROUNDOFF);
    }
}
