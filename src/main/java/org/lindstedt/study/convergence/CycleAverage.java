package org.lindstedt.study.convergence;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.hopf.JacobianEntry;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;
import org.lindstedt.operator.Impulse;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.SeriesData;
import org.lindstedt.series.Terms;

/**
 * Corrects Delta for the cycle. A high harmonic does not feel the equations linearised at the equilibrium, but along the
 * cycle. For exp(i k theta) u(theta) with a large k, a loop through a delay reads i k omega u(theta) = A(theta)
 * exp(-i k s) u(theta - s), which has a periodic solution if it holds for the geometric mean of A. So each entry of a loop
 * is multiplied by its geometric mean over the cycle, divided by its value at the equilibrium.
 *
 * @param logarithms those of these factors, as functions of w
 */
record CycleAverage(Map<JacobianEntry<Integer>, UnaryOperator<Complex<Double>>> logarithms) {
    private static final Complexes<Double> NUMBERS = new Complexes<>(Fields.doubles());

    /** The power of eps up to which the means are expanded. */
    private static final int POWER = 28;

    /** The correction by approximants of each length, the longest first. */
    static List<CycleAverage> of(SeriesData series, BigDecimal unit) {
        return of(TaylorFit.of(
                series, unit, Math.min(POWER, series.order()) / series.recipe().step()));
    }

    private static <T> List<CycleAverage> of(TaylorFit<T> fit) {
        Field<T> field = fit.field();
        int step = fit.series().recipe().step();
        Terms<T> terms = fit.series().terms().truncated(fit.order() * step).map(field::valueOf);
        Graph graph = fit.series().recipe().equations().graph();
        List<T> nodes = fit.nodes();
        List<Map<JacobianEntry<Integer>, T>> samples = Team.map(nodes.size(), n -> {
            T z = field.multiply(nodes.get(n), field.valueOf(fit.unit()));
            return logarithms(graph, field, terms, step == 1 ? z : field.apply(Elementary.SQRT, z));
        });
        Map<JacobianEntry<Integer>, PowerSeries<T>> series = new HashMap<>();
        samples.get(0).keySet().stream()
                .filter(entry -> samples.stream().allMatch(sample -> sample.containsKey(entry)))
                .forEach(entry ->
                        series.put(entry, fit.through(n -> samples.get(n).get(entry), 0)));
        return Arrays.stream(fit.lengths())
                .mapToObj(length -> new CycleAverage(series.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, e -> fit.continued(e.getValue(), length)))))
                .toList();
    }

    /** On the cycle of one eps. An entry that changes its sign has no such mean, and one on the diagonal is in no loop. */
    private static <T> Map<JacobianEntry<Integer>, T> logarithms(
            Graph graph, Field<T> field, Terms<T> terms, T epsilon) {
        Complexes<T> complexes = new Complexes<>(field);
        Evaluator<T> evaluator = new Evaluator<>(graph, field, terms.parameter().at(field, epsilon));
        T[] rest = Vectors.of(
                field, terms.state().size(), i -> terms.equilibrium().get(i).at(field, epsilon));
        List<FourierPolynomial<T>> cycle = Vectors.list(rest.length, i -> terms.sum(field, i, epsilon));
        T omega = terms.omega().at(field, epsilon);
        IdentityHashMap<Impulse<T>, List<FourierPolynomial<T>>> delayed = new IdentityHashMap<>();
        Map<JacobianEntry<Integer>, T> atRest = entries(graph, evaluator, evaluator.atRest(rest), field);
        Map<JacobianEntry<Integer>, T> products = new HashMap<>();
        atRest.keySet().forEach(entry -> products.put(entry, field.one()));
        Complex<T>[] phases = complexes.rootsOfUnity(terms.order() + 2);
        for (Complex<T> phase : phases) {
            T[] values = evaluator.values((variable, impulse) -> delayed.computeIfAbsent(impulse, key -> {
                        Complex<T> lambda = complexes.imaginary(omega);
                        Complex<T> shift = complexes.unit(field.negate(field.multiply(omega, key.lag())));
                        IntFunction<Complex<T>> symbol = k -> complexes.multiply(
                                complexes.power(shift, k),
                                complexes.power(complexes.scale(lambda, field.valueOf(k)), key.order()));
                        return Vectors.list(cycle.size(), i -> cycle.get(i).filtered(complexes, symbol));
                    })
                    .get(variable)
                    .at(complexes, phase));
            Map<JacobianEntry<Integer>, T> here = entries(graph, evaluator, values, field);

            atRest.forEach((entry, own) -> products.computeIfPresent(entry, (key, product) -> {
                T ratio = field.divide(here.getOrDefault(entry, field.zero()), own);
                return field.signum(ratio) > 0 ? field.multiply(product, ratio) : null;
            }));
        }
        products.replaceAll(
                (e, product) -> field.divide(field.apply(Elementary.LN, product), field.valueOf(phases.length)));
        return products;
    }

    private static <T> Map<JacobianEntry<Integer>, T> entries(
            Graph graph, Evaluator<T> evaluator, T[] values, Field<T> field) {
        Map<JacobianEntry<Integer>, T> entries = new HashMap<>();
        for (int row = 0; row < graph.outputs().length; row++) {
            T[] gradient = evaluator.gradient(row, values, (variable, impulse) -> field.zero());
            for (int i : graph.taps(row)) {
                Node tap = graph.node(i);
                if (!field.isZero(gradient[i])
                        && (tap.index() != row || graph.operator(tap).lag() >= 0)) {
                    entries.put(new JacobianEntry<>(row, tap.index(), graph.operator(tap), 0), gradient[i]);
                }
            }
        }
        return entries;
    }

    /** The terms at w, corrected. */
    LinearTerms<Complex<Double>> applied(LinearTerms<Complex<Double>> terms, Complex<Double> w) {
        return new LinearTerms<>(
                terms.omega(), terms.lags(), Vectors.list(terms.entries().size(), n -> {
                    JacobianEntry<Complex<Double>> entry = terms.entries().get(n);
                    UnaryOperator<Complex<Double>> logarithm = logarithms.get(entry.with(0));
                    return logarithm == null
                            ? entry
                            : entry.with(NUMBERS.multiply(entry.value(), NUMBERS.exp(logarithm.apply(w))));
                }));
    }
}
