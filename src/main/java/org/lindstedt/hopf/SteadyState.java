package org.lindstedt.hopf;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Elimination;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Equations;

/** An equilibrium in double precision at one value of the parameter. */
public final class SteadyState {
    private static final Field<Double> DOUBLES = Fields.doubles();
    private static final int SHORT = 10;
    /** Newton's method can leave a zero anywhere below this, since its terms underflow. */
    private static final double UNDERFLOW = 0x1p100 * Double.MIN_NORMAL;

    private final Equations equations;
    private final double parameter;
    private final Double[] state;
    private final Linearization<Double> linear;
    private final Double[] drift;
    /** How far rounding and the residual move each variable. For y = x^14 that may be more than all of y. */
    private final Double[] noise;

    private final boolean singular;

    private SteadyState(Equations equations, double parameter, Double[] state) {
        this.equations = equations;
        this.parameter = parameter;
        this.state = state;
        this.linear = Linearization.at(equations, DOUBLES, parameter, state);
        Elimination<Double> jacobian = linear.atZero(Double.NEGATIVE_INFINITY);
        this.singular = jacobian.rank(-44) < state.length;
        this.drift = singular ? Vectors.zeros(DOUBLES, state.length) : linear.drift(jacobian);
        // The weights differ, so that the errors of symmetric equations do not cancel.
        Double[] errors = Vectors.of(
                DOUBLES,
                state.length,
                i -> (linear.residual()[i] + Math.pow(2, linear.scales().term(i) - 50)) * (3 + StrictMath.sin(i)));
        this.noise = singular ? drift : jacobian.solve(errors);
    }

    /** The equilibrium that a guess leads to. */
    public static Optional<SteadyState> solve(Equations equations, double parameter, double[] guess) {
        return solve(equations, parameter, i -> guess[i], 200);
    }

    private static Optional<SteadyState> solve(Equations equations, double p, IntToDoubleFunction guess, int limit) {
        Double[] start = Vectors.of(DOUBLES, equations.dimension(), guess::applyAsDouble);
        return Newton.attempt(
                () -> new SteadyState(equations, p, Equilibria.reach(equations, DOUBLES, p, start, limit)));
    }

    /** The same branch at a nearby value. Empty if Newton's method strays from the tangent, or a delay turns negative. */
    public Optional<SteadyState> stepTo(double value) {
        IntToDoubleFunction guess = tangentAt(value);
        return solve(equations, value, guess, SHORT)
                .filter(next -> !next.hasNegativeLag() && next.isWithin(0.1, this, guess));
    }

    private IntToDoubleFunction tangentAt(double value) {
        return i -> state[i] + drift[i] * (value - parameter);
    }

    /** Whether each variable is as given, to that part of its size here or at the other. */
    private boolean isWithin(double part, SteadyState other, IntToDoubleFunction expected) {
        return IntStream.range(0, state.length)
                .allMatch(
                        i -> Math.abs(state[i] - expected.applyAsDouble(i)) <= part * Math.max(size(i), other.size(i)));
    }

    /** The same branch at any value that it reaches without a fold. */
    public Optional<SteadyState> moveTo(double value) {
        SteadyState at = this;
        double step = value - parameter;
        for (int tries = 0; at.parameter != value; tries++) {
            if (tries == 400) {
                return Optional.empty();
            }
            Optional<SteadyState> next =
                    at.stepTo(Math.abs(step) < Math.abs(value - at.parameter) ? at.parameter + step : value);
            step *= next.isPresent() ? 1.5 : 0.5;
            at = next.orElse(at);
        }
        return Optional.of(at);
    }

    private double size(int i) {
        return Math.pow(2, linear.scales().state(i));
    }

    /** Whether the two states agree to that relative distance, or differ only by rounding. */
    boolean isNear(SteadyState other, double distance) {
        return IntStream.range(0, state.length)
                .noneMatch(i -> Math.abs(state[i] - other.state[i]) - UNDERFLOW
                        > distance * Math.max(size(i), other.size(i)) + Math.abs(noise[i]) + Math.abs(other.noise[i]));
    }

    public Equations equations() {
        return equations;
    }

    public double parameter() {
        return parameter;
    }

    public double[] state() {
        return Arrays.stream(state).mapToDouble(x -> x).toArray();
    }

    <T> T[] state(Field<T> field) {
        return Vectors.approximate(field, state());
    }

    public Linearization<Double> linear() {
        return linear;
    }

    /** This point of its curve, with the parameter as the coordinate. */
    CurvePoint point() {
        double[] place = Arrays.copyOf(state(), state.length + 1);
        place[state.length] = parameter;
        return new CurvePoint(equations, place, state.length, linear);
    }

    boolean isSingular() {
        return singular;
    }

    boolean hasNegativeLag() {
        return Arrays.stream(linear.lags()).anyMatch(lag -> lag < 0);
    }

    /** Whether the tangent here passes close by the other. */
    boolean leadsTo(SteadyState other) {
        return other.isWithin(1e-3, this, tangentAt(other.parameter));
    }

    boolean isSame(SteadyState other) {
        return parameter == other.parameter && isNear(other, 1e-5);
    }

    /** Whether all roots lie to the left of the imaginary axis, or null if that cannot be told. */
    public @Nullable Boolean isStable() {
        return verdict().stable();
    }

    RootCount.Verdict verdict() {
        return EquilibriumArc.around(point(), 0).map(RootCount::of).orElse(RootCount.Verdict.UNDECIDED);
    }
}
