package org.lindstedt.algebra;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.lindstedt.field.Arithmetic;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;

/** Newton's method. The problem supplies each correction, by an exact Jacobian or an approximate one. */
public final class Newton {
    private static final int HALVINGS = 30;

    private Newton() {}

    /**
     * One linearisation.
     *
     * @param correction what to subtract from the point
     * @param error log2 of the point's error, relative to the problem's own scales
     * @param improves whether a trial point is better; if it is not, or is undefined, the correction is halved
     */
    public record Step<T>(T[] correction, double error, Predicate<T[]> improves) {
        public Step(T[] correction, double error) {
            this(correction, error, trial -> true);
        }
    }

    /** Corrects the guess until a step starts from an error below 2^goal. Empty if that takes more than the limit. */
    public static <T> Optional<T[]> solve(
            Arithmetic<T> numbers, T[] guess, Function<T[], Step<T>> problem, double goal, int limit) {
        return attempt(() -> reach(numbers, guess, problem, goal, limit));
    }

    /** The same, or an {@link ArithmeticException} that says why there is no solution. */
    public static <T> T[] reach(
            Arithmetic<T> numbers, T[] guess, Function<T[], Step<T>> problem, double goal, int limit) {
        T[] x = guess;
        for (int iteration = 0; iteration < limit; iteration++) {
            Team.checkInterrupt();
            Step<T> step = problem.apply(x);
            if (step.error <= goal) {
                return corrected(numbers, x, step.correction);
            }
            x = damped(numbers, x, step);
        }
        throw new ArithmeticException("Newton's method does not converge");
    }

    /** The result, for a caller to whom the cause of a failure is of no use. */
    public static <R> Optional<R> attempt(Supplier<R> solution) {
        try {
            return Optional.of(solution.get());
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static <T> T[] damped(Arithmetic<T> numbers, T[] x, Step<T> step) {
        T[] correction = step.correction.clone();
        for (int halving = 0; halving < HALVINGS; halving++) {
            T[] trial = corrected(numbers, x, correction);
            if (attempt(() -> step.improves.test(trial)).orElse(false)) {
                return trial;
            }
            T two = numbers.add(numbers.one(), numbers.one());
            Arrays.setAll(correction, i -> numbers.divide(correction[i], two));
        }
        throw new ArithmeticException("no step improves the point");
    }

    /** An entry that all but cancels becomes zero, or it would shrink for ever. If that is wrong, the next step mends it. */
    private static <T> T[] corrected(Arithmetic<T> numbers, T[] x, T[] correction) {
        double cancelled = numbers instanceof Field<?> field ? 8 - field.digits() * Decimals.LOG2_10 : -40;
        return Vectors.of(numbers, x.length, i -> {
            T next = numbers.subtract(x[i], correction[i]);
            return numbers.log2Abs(next) < numbers.log2Abs(x[i]) + cancelled ? numbers.zero() : next;
        });
    }
}
