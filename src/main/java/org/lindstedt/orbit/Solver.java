package org.lindstedt.orbit;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.model.Constant;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.Method;
import org.lindstedt.result.Stability;
import org.lindstedt.series.Expander;
import org.lindstedt.series.Recipe;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/** Gets the true cycles of a branch and their stability, in a field with enough digits for a tolerance and a stretch of the branch. */
final class Solver<T> {
    static final int LEAST_ORDER = 20;

    final Problem problem;
    final Request request;
    final Field<T> field;
    final Defect<T> defect;
    /** log2 of the relative error that rounding is expected to leave. */
    final double floor;

    private final StepGuard guard;
    private final Corrector corrector;
    private final Refiner<T> refiner;
    private final int digits;
    private final Map<Integer, Summation<T>> sums = new HashMap<>();
    private final Map<Double, Continuation> branches = new HashMap<>();
    private @Nullable Summation<T> guide;

    /** For values of the parameter that are no nearer to the Hopf point than this one. */
    Solver(Problem problem, Field<T> kind, Request request, Constant nearest) {
        this.problem = problem;
        this.request = request;
        double lost = cancellation(offset(nearest));
        this.digits = (int) Math.ceil((lost - request.goal()) / Decimals.LOG2_10) + 3;
        this.field = kind.withDigits(
                request.isBinding() && request.method() != Method.PADE
                        ? digits + 5
                        : Math.max(digits + 30, problem.series.digits()) + 12);
        this.floor = 1 + lost - field.digits() * Decimals.LOG2_10;
        this.corrector = new Corrector(problem);
        this.guard = new StepGuard(problem);
        this.defect = new Defect<>(problem);
        this.refiner = new Refiner<>(problem, field, defect, corrector, guard);
    }

    /** The bits lost next to the Hopf point, where the equations are nearly singular and the cycle is small beside its mean. */
    private double cancellation(double offset) {
        double nearness = Math.max(
                0, Decimals.log2(Math.max(problem.crossing.scale(), Math.abs(problem.crossing.parameter()))) - offset);
        Terms<BigDecimal> terms = problem.series.terms();
        double amplitude = terms.order() < 2 || terms.parameter().get(2).signum() == 0
                ? 0
                : (offset - Decimals.log2Abs(terms.parameter().get(2))) / 2
                        + Doubles.max(
                                terms.state().get(problem.reference).get(0).coefficients(), Decimals::log2Abs);
        BigDecimal rest = terms.equilibrium().get(problem.reference).get(0);
        return nearness
                + Math.max(
                        nearness / 2,
                        Decimals.log2Abs(rest.subtract(problem.origin.get(problem.reference))) - amplitude);
    }

    /** log2 of the distance from the Hopf point, which may need more of its digits than the series has. */
    private double offset(Constant value) {
        BigDecimal hopf = problem.series.hopf().value();
        for (int known = problem.series.digits();
                known < 250 || known == problem.series.digits();
                known = 2 * known + 10) {
            Field<BigDecimal> decimals = Fields.bigDecimal(known + 10);
            if (known > problem.series.digits()) {
                hopf = Expander.withDigits(problem.series.truncated(2), known)
                        .hopf()
                        .value();
            }
            double offset = Decimals.log2Abs(value.valueIn(decimals).subtract(hopf));
            if (offset > Decimals.log2Abs(hopf) - (known - 3) * Decimals.LOG2_10 && offset > -800) {
                return offset;
            }
        }
        throw new MathematicsException(
                Reason.NO_CYCLE,
                "no cycle at " + problem.name(value.doubleValue()) + ", which is the Hopf point itself");
    }

    /** The series to at least that order, with enough digits: the one given if it will do. */
    synchronized Summation<T> series(int order) {
        SeriesData given = problem.series;
        return sums.computeIfAbsent(Math.max(order, given.order()), n -> {
            // A Padé approximant loses digits in step with its order.
            int wanted = request.method() == Method.PADE ? digits + 15 + 3 * n / 4 : digits;
            SeriesData series = given;
            if (n > given.order() || given.digits() < wanted) {
                Recipe recipe = given.recipe().with(given.recipe().gauge(), Math.max(wanted, given.digits()), field);
                series = Expander.of(recipe, problem.crossing).extendTo(n);
            }
            return new Summation<>(
                    problem,
                    series,
                    request.method() == Method.PADE ? field.withDigits(Math.max(field.digits(), wanted + 10)) : field);
        });
    }

    /** A series in the parameter ends at the first fold, however near that is, so the harmonic gauge leads the way. */
    synchronized SmallCycles<T> smallCycles() {
        if (guide == null) {
            Recipe recipe =
                    problem.series.recipe().with(Gauge.HARMONIC, Math.max(digits, problem.series.digits()), field);
            guide = problem.series.recipe().fixesParameter()
                    ? new Summation<>(
                            problem, Expander.of(recipe, problem.crossing).extendTo(LEAST_ORDER), field)
                    : series(LEAST_ORDER);
        }
        return smallCycles(guide);
    }

    private SmallCycles<T> smallCycles(Summation<T> series) {
        return new SmallCycles<>(problem, field, series, corrector, guard, refiner);
    }

    /**
     * The branch from a small cycle toward the value, as far as it can be followed. If stability is to be examined, it
     * starts from a far smaller one, since the series shows no change of that.
     */
    synchronized Continuation continuation(T value) {
        double hopf = problem.crossing.parameter();
        double blur = 1e-13 * Math.max(problem.crossing.scale(), Math.abs(hopf));
        boolean isBlurred = Math.abs(field.doubleValue(value) - hopf) < blur;
        if (isBlurred
                && (series(LEAST_ORDER).startsToward(value)
                        || series(LEAST_ORDER).leadingOrder() == 0)) {
            throw new ArithmeticException("it is too near the Hopf point for the branch to be followed in doubles");
        }
        // On the far side only a large cycle can have that value, and a nearby one will do as a guess.
        double near =
                isBlurred ? hopf + blur * field.signum(series(LEAST_ORDER).offset(value)) : field.doubleValue(value);
        return branches.computeIfAbsent(near, target -> {
            Arc seed = smallCycles().seed(target, request.stability() ? 9 : 0);
            return new Continuation(problem, corrector, guard, seed, target);
        });
    }

    /** The first cycle of the branch with that value, to a relative error of 2^goal if that is within reach. */
    Estimate<T> first(Value<T> value, double goal, boolean maySum) {
        Optional<Estimate<T>> small = smallCycles(series(LEAST_ORDER)).at(value, goal, maySum);
        if (problem.series.recipe().fixesParameter()) {
            small = small.or(() -> smallCycles().at(value, goal, false));
        }
        return small.orElseGet(() -> {
            double target = field.doubleValue(value.in(field));
            Continuation branch = continuation(value.in(field)).reached();
            return near(branch.guess(branch.arcs().size() - 1, target), value, goal);
        });
    }

    /** The cycle that a guess stands for, and no other. */
    Estimate<T> near(Profile guess, Value<T> value, double goal) {
        Estimate<T> estimate = refiner.refine(guess, value, goal);
        Profile found = estimate.cycle().profile();
        double change = Math.max(
                Math.abs(found.omega() / guess.omega() - 1),
                Math.abs(found.deviation(problem.reference) / guess.deviation(problem.reference) - 1));
        if (change > 0.02) {
            throw new ArithmeticException("the branch is too steep here to tell which of its cycles has that value");
        }
        return estimate;
    }

    /** The stability of the true cycle, even if the estimate is a rough one. A single orbit can afford more. */
    Stability stability(Estimate<T> estimate, Value<T> value, boolean isSingle) {
        Estimate<T> accurate = estimate.error() < -36
                ? estimate
                : estimate.method() == Method.NEWTON
                        ? near(estimate.cycle().profile(), value, -36)
                        : first(value, -36, true);
        VariationalEquation equation = equation(accurate);
        if (equation.doubt(IntStream.range(0, problem.dimension).toArray()) > (isSingle ? 1e-8 : 1e-6)) {
            // The coefficients hang on digits of the cycle that the tolerance did not ask for.
            equation = equation(refiner.refine(
                    accurate.cycle(), value, accurate.error() - 40 - problem.spread() * Decimals.LOG2_10));
        }
        Floquet floquet = Floquet.of(equation, guard, isSingle);
        Boolean attracts = floquet.hangsOnOne() ? smallCycles().attracts(accurate) : null;
        boolean isKnown =
                attracts != null && (!attracts || problem.series.hopf().changesStability());
        return floquet.stability(isKnown ? attracts : floquet.stable());
    }

    private VariationalEquation equation(Estimate<T> of) {
        return new VariationalEquation(problem, of.cycle(), of.errors(), of.periodError());
    }

    /** The multipliers of a cycle in doubles, each of whose variables may be off by its rounding. */
    Floquet multipliers(Profile profile) {
        double[] errors = Doubles.of(
                List.of(profile.waves()), wave -> Decimals.log2(profile.basis().bound(wave)) - 48);
        Cycle<T> cycle = Cycle.of(field, field.approximate(profile.parameter()), profile);
        return Floquet.of(new VariationalEquation(problem, cycle, errors, -48), guard, false);
    }

    /** What the way along the branches calls for. */
    synchronized List<String> notes() {
        return branches.values().stream()
                .flatMap(branch -> BranchEnd.crossing(problem, branch.arcs()).stream())
                .toList();
    }
}
