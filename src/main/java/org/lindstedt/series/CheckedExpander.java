package org.lindstedt.series;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.Field;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.Onset;
import org.lindstedt.parallel.Team;

/**
 * Keeps the promise of the digits. Beside the main run go two checks: a <i>twin</i> a few digits coarser, for the Hopf
 * point and the first orders, and a cheap <i>probe</i> of low precision for the rest. If they show that too much is
 * lost, or will be, the main run starts again with more digits.
 */
final class CheckedExpander<T> implements Expander {
    /** Zero is told from a small number at no fewer digits than this. */
    private static final int LEAST_DIGITS = 20;

    private static final int TWIN_GAP = 15;
    private static final int TWIN_ORDER = 6;
    /** Up to this order the twin alone checks the run. */
    private static final int SHORT = 30;

    private static final int PROBE_DIGITS = 11;
    private static final int RESTARTS = 12;

    private final Recipe recipe;
    private final Field<T> kind;
    private final Crossing crossing;
    private final int wanted;
    private @Nullable Runs runs;

    CheckedExpander(Recipe recipe, Field<T> kind, Crossing crossing) {
        this.recipe = recipe;
        this.kind = kind;
        this.crossing = crossing;
        this.wanted = Math.max(recipe.digits(), LEAST_DIGITS);
    }

    @Override
    public SeriesData extendTo(int order, IntConsumer progress) {
        int digits = wanted + (order <= SHORT ? 22 : 11) + order / 100;
        int probeDigits = PROBE_DIGITS;
        boolean refused = false;
        for (int restart = 0; restart < RESTARTS; restart++) {
            try {
                Runs current = runs != null && runs.reserve(order) ? runs : new Runs(digits, probeDigits, order);
                runs = current;
                Noise<T> noise = current.advance(order, progress);
                int missing = current.missing(noise, order);
                if (missing <= 0 && !noise.isBlind()) {
                    return SeriesData.of(
                            recipe, crossing, current.reference, recipe.digits(), noise.rounded(recipe.digits()), null);
                }
                digits = current.digits
                        + Math.max(missing + 4 + 2 * missing / 3, noise.isBlind() ? TWIN_GAP << restart : 0);
                probeDigits *= noise.isBlind() ? 2 : 1;
            } catch (MathematicsException e) {
                // "Singular" is relative to the precision: a near miss looks different with more digits. The probe has
                // the fewest, so it gets them first.
                if (refused) {
                    runs = null;
                    throw e;
                } else if (runs != null && runs.main.order() >= TWIN_ORDER && probeDigits == PROBE_DIGITS) {
                    probeDigits *= 3;
                } else {
                    refused = true;
                    digits += Math.min(2 * digits, 100);
                    probeDigits = 100;
                }
            } catch (CancellationException e) {
                throw e; // between two orders, so the runs can go on
            } catch (RuntimeException | Error e) {
                runs = null;
                throw e;
            }
            runs = null;
        }
        throw new MathematicsException(
                Reason.ACCURACY, "the coefficients do not settle even at " + digits + " digits of working precision");
    }

    private final class Runs {
        final int digits;
        final int reference;
        private final int probeDigits;
        private final Recursion<T> main;
        private final Recursion<T> twin;
        private @Nullable Recursion<T> probe;

        Runs(int leastDigits, int probeDigits, int order) {
            Field<T> field = kind.withDigits(leastDigits);
            this.digits = field.digits();
            Footprint.check(
                    Onset.polish(crossing, kind.withDigits(Math.min(digits, 30))), digits, recipe.gauge(), order);
            Onset<T> coarse = Onset.polish(crossing, kind.withDigits(digits - TWIN_GAP));
            Onset<T> fine = coarse.in(field);
            int twinOrder = order <= SHORT ? order : TWIN_ORDER;

            this.probeDigits = probeDigits;
            this.reference = Reference.choose(recipe, coarse, fine);
            this.main = new Recursion<>(fine, recipe.gauge(), reference, order);
            this.twin = new Recursion<>(coarse, recipe.gauge(), reference, twinOrder);
        }

        boolean reserve(int order) {
            Footprint.check(main.onset(), digits, recipe.gauge(), order);
            return main.reserve(order) && (probe == null || probe.reserve(order));
        }

        /** Goes on in stages that double the order, and stops early if the digits will not last. */
        Noise<T> advance(int order, IntConsumer progress) {
            int first = twin.capacity();
            Team.both(() -> main.advanceTo(first, progress), () -> twin.advanceTo(first, j -> {}));
            if (probe == null) {
                Noise<T> noise = measure();
                if (main.order() >= order || missing(noise, first) > 0) {
                    return noise;
                }
                int low = Math.min(digits - TWIN_GAP, probeDigits + (int) noise.lost(TWIN_ORDER) - 5);
                probe = new Recursion<>(main.onset().in(kind.withDigits(low)), recipe.gauge(), reference, order);
            }
            Recursion<T> check = probe;
            for (int halvings = 3; ; halvings--) {
                int stage = order >> halvings;
                if (halvings == 0 || stage > Math.max(SHORT, main.order())) {
                    int reached = Math.max(stage, main.order());
                    Team.both(() -> main.advanceTo(reached, progress), () -> check.advanceTo(reached, j -> {}));
                    Noise<T> noise = measure();
                    if (halvings == 0 || missing(noise, order) > 0) {
                        return noise;
                    }
                }
            }
        }

        private Noise<T> measure() {
            Noise<T> noise = new Noise<>(main.onset(), main.terms(), reference)
                    .measure(twin.terms(), twin.onset().field().digits());
            return probe == null
                    ? noise
                    : noise.measure(probe.terms(), probe.onset().field().digits());
        }

        /** The digits that are short by that order, if the loss goes on as it has. */
        int missing(Noise<T> noise, int order) {
            int reached = main.order();
            double ahead = reached <= SHORT ? 0 : noise.lossPerOrder() * Math.max(0, order - reached);
            return (int) Math.ceil(wanted + 1 + noise.lost(reached) + ahead - digits);
        }
    }
}
