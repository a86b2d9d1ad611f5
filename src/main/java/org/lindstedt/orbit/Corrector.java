package org.lindstedt.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;

/** Newton's method in double precision on the branch of cycles, which gives the guesses that the field then refines. */
final class Corrector {
    private static final Field<Double> DOUBLES = Fields.doubles();

    private final Problem problem;
    private final double parameterUnit;

    /** A solution, and the last Jacobian on the way to it. */
    record Solved(Profile profile, Balance balance) {}

    Corrector(Problem problem, double parameterUnit) {
        this.problem = problem;
        this.parameterUnit = parameterUnit;
    }

    /** b - a in the units of a third profile, with that one's harmonics. */
    double[] difference(Profile a, Profile b, Profile scale) {
        double[] from = scaled(a.resized(scale.harmonics()), scale);
        double[] to = scaled(b.resized(scale.harmonics()), scale);
        Arrays.setAll(to, n -> to[n] - from[n]);
        return to;
    }

    double distance(Profile a, Profile b) {
        return length(difference(a, b, a.harmonics() > b.harmonics() ? a : b));
    }

    private static double length(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += entry * entry;
        }
        return Math.sqrt(sum);
    }

    private double[] scaled(Profile profile, Profile scale) {
        double[] units = problem.units(scale);
        int length = profile.length();
        double[] vector = new double[units.length * length + 2];
        for (int n = 0; n < vector.length - 2; n++) {
            vector[n] = profile.waves()[n / length][n % length] / units[n / length];
        }
        vector[vector.length - 2] = profile.omega() / scale.omega();
        vector[vector.length - 1] = profile.parameter() / parameterUnit;
        return vector;
    }

    /** The cycle at the guess's own value of the parameter. */
    Optional<Solved> atParameter(Profile guess, double tolerance) {
        return solve(guess, null, tolerance);
    }

    /** The cycle on the plane across the chord from a to b, at that fraction of it. */
    Optional<Profile> across(Profile a, Profile b, double fraction) {
        Profile guess = a.toward(b, fraction);
        double[] along = difference(a, b, guess);
        double length = length(along);
        Arrays.setAll(along, n -> along[n] / length);
        return solve(guess, along, 1e-9).map(Solved::profile);
    }

    /** A Jacobian is kept for as long as each step is much shorter than the one before. */
    private Optional<Solved> solve(Profile guess, double @Nullable [] along, double tolerance) {
        List<Balance> balances = new ArrayList<>();
        double[] last = {Double.POSITIVE_INFINITY, 0};
        Function<Double[], Newton.Step<Double>> step = u -> {
            Profile at = unpacked(u, guess);
            if (balances.isEmpty() || last[1] > 0.05) {
                if (balances.size() == 5 || at.omega() <= 0) {
                    throw new ArithmeticException("the guess is too far off");
                }
                balances.add(new Balance(problem, at, parameterUnit, along));
            }
            Profile correction = balances.get(balances.size() - 1).correction(Balance.defect(problem, at));
            double size = length(scaled(correction, guess));
            last[1] = size / last[0];
            last[0] = size;
            boolean atRoundingLevel = last[1] > 0.5 && size < 1e-6;
            return new Newton.Step<>(
                    packed(correction), atRoundingLevel ? Double.NEGATIVE_INFINITY : Decimals.log2(size));
        };
        return Newton.solve(DOUBLES, packed(guess), step, Decimals.log2(tolerance), 16)
                .map(u -> new Solved(unpacked(u, guess), balances.get(balances.size() - 1)));
    }

    private static Double[] packed(Profile profile) {
        int length = profile.length();
        int count = profile.waves().length * length;
        return Vectors.of(
                DOUBLES,
                count + 2,
                n -> n < count
                        ? profile.waves()[n / length][n % length]
                        : n == count ? profile.omega() : profile.parameter());
    }

    private static Profile unpacked(Double[] u, Profile shape) {
        double[][] waves = new double[shape.waves().length][shape.length()];
        for (int n = 0; n < u.length - 2; n++) {
            waves[n / shape.length()][n % shape.length()] = u[n];
        }
        return new Profile(u[u.length - 1], u[u.length - 2], waves);
    }
}
