package org.lindstedt.orbit;

import java.util.Optional;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.Field;
import org.lindstedt.orbit.Summation.Summed;
import org.lindstedt.result.Method;

/** The plain or Padé sum that was asked for: of the series as it is, or with a tolerance, of an order that meets it. */
final class OrderSearch<T> {
    private static final int HIGHEST_ORDER = 320;

    private final Solver<T> solver;
    private final Problem problem;
    private final Field<T> field;
    private final Request request;
    private final Value<T> exact;
    private final T value;
    private final boolean pade;

    OrderSearch(Solver<T> solver, Request request, Value<T> exact) {
        this.solver = solver;
        this.problem = solver.problem;
        this.field = solver.field;
        this.request = request;
        this.exact = exact;
        this.value = exact.in(field);
        this.pade = request.method() == Method.PADE;
    }

    /** Doubles the order for as long as that helps. */
    Estimate<T> find() {
        boolean mayRise = request.isBinding() && !request.fixedOrder();
        double goal = pade ? request.goal() : request.log2Tolerance();
        double before = Double.POSITIVE_INFINITY;
        for (int order = Math.max(mayRise ? Solver.LEAST_ORDER : 0, problem.series.order()); ; order *= 2) {
            Optional<Estimate<T>> found = pade ? bestPade(order) : plain(order);
            double reached = found.map(e -> pade ? e.error() : e.residual()).orElse(Double.POSITIVE_INFINITY);
            if (found.isPresent() && (!request.isBinding() || reached <= goal)) {
                return found.get();
            }
            boolean gaining = reached < before - 1 || (order <= Solver.LEAST_ORDER && found.isPresent());
            if (!mayRise || !gaining || 2 * order > HIGHEST_ORDER) {
                if (pade && found.isPresent()) {
                    return found.get();
                }
                throw failure(order, reached, gaining);
            }
            before = reached;
        }
    }

    private MathematicsException failure(int order, double residual, boolean gaining) {
        String at = problem.name(field.doubleValue(value));
        if (pade) {
            return new MathematicsException(
                    Reason.ACCURACY,
                    "the Padé sum of order " + order + " gives no cycle at " + at + "; try Branch.method(NEWTON)");
        } else if (order < solver.series(Solver.LEAST_ORDER).leadingOrder()) {
            return new MathematicsException(
                    Reason.ACCURACY,
                    "to order " + order + " the parameter does not depend on eps; raise the order in Lindstedt.expand");
        }
        String advice = "; try Branch.method(PADE or NEWTON)";
        Summation<T> series = solver.series(order);
        Optional<Summed<T>> sum = series.at(value, order, Method.SERIES);
        return sum.isPresent() && gaining && series.decay(sum.get().epsilon(), order) > 0
                ? solver.outOfReach(value, "the residual is " + Solver.figure(residual) + " at order " + order + advice)
                : new MathematicsException(
                        Reason.ACCURACY,
                        "the series diverges at " + at + ": at order " + order
                                + (sum.isEmpty() ? " no real eps gives that value" : " its terms do not fall")
                                + advice);
    }

    /** The partial sum of that order, or with a tolerance, of the least order whose residual meets it. */
    private Optional<Estimate<T>> plain(int order) {
        Summation<T> series = solver.series(order);
        Optional<Summed<T>> last = series.at(value, order, Method.SERIES);
        for (int n = 2; request.isBinding() && last.isPresent() && n < order; n++) {
            // The residual is of the size of the first terms left out, so most orders need not be tried.
            if (series.effect(last.get().epsilon(), n + 1, n + 2) < request.log2Tolerance() + 12) {
                Optional<Summed<T>> sum =
                        series.at(value, n, Method.SERIES).filter(s -> solver.residual(s) <= request.log2Tolerance());
                if (sum.isPresent()) {
                    return Optional.of(solver.measured(sum.get(), solver.residual(sum.get()), exact));
                }
            }
        }
        return last.filter(sum -> field.signum(sum.cycle().omega()) > 0)
                .map(sum -> solver.measured(sum, solver.residual(sum), exact))
                .filter(estimate -> estimate.error() < 0 || !solver.diverges(estimate));
    }

    /** A spurious pole can spoil one approximant, but hardly three in a row, so the least residual of three is taken. */
    private Optional<Estimate<T>> bestPade(int order) {
        Summation<T> series = solver.series(order);
        int stride = 2 * problem.series.recipe().step();
        Summed<T> best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int n = order; n >= Math.max(2, order - 2 * stride); n -= stride) {
            Optional<Summed<T>> sum = series.at(value, n, Method.PADE)
                    .filter(s -> field.signum(s.cycle().omega()) > 0);
            double residual = sum.map(solver::residual).orElse(Double.POSITIVE_INFINITY);
            if (residual < least - 3) {
                best = sum.orElseThrow();
                least = residual;
            }
        }
        return best == null
                ? Optional.empty()
                : Optional.of(solver.measured(best, least, exact)).filter(estimate -> estimate.error() < -3);
    }
}
