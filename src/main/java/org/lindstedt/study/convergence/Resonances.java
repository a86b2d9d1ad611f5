package org.lindstedt.study.convergence;

import static org.lindstedt.study.convergence.ComplexBranch.NUMBERS;
import static org.lindstedt.study.convergence.ComplexBranch.size;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.lindstedt.algebra.Digraph;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Newton;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.hopf.JacobianEntry;
import org.lindstedt.series.SeriesData;

/**
 * Locates the zeros of f(eps) = det Delta(i k omega(eps), p(eps)), by which harmonic k is divided.
 *
 * <p>The search goes outward on a polar grid with square cells. There log |f| is harmonic but for a source of 2 pi at each
 * zero, so its discrete Laplacian marks the zeros, however fast the phase of f turns. The secant method refines them. All is
 * done with approximants of two lengths, and a zero counts only where both have it.
 */
final class Resonances {
    private static final int MOST_TERMS = 36;
    private static final int ANGLES = 32;
    private static final double CELL = 2 * Math.PI / ANGLES;

    /** The rings run from exp(-80 CELL), which is 1.5e-7, to exp(24 CELL), which is 111, times the unit. */
    private static final int INNERMOST = -80;

    private static final int OUTERMOST = 24;

    /** A zero gives at least pi/2 to the Laplacian at some node. */
    private static final double SOURCE = 0.7;

    /** The largest relative doubt of a zero that counts as located. */
    private static final double LOCATED = 0.005;

    private final ComplexBranch whole;
    private final ComplexBranch shorter;
    private final LinearTerms<Complex<Double>> atHopf;
    private final double unit;
    private final Map<Integer, List<Optional<Node>>> rings = new ConcurrentHashMap<>();

    /**
     * A zero.
     *
     * @param z its eps^step
     * @param doubt the relative uncertainty of z
     * @param slope |z f'(z)| over the size of f halfway to it, by which the residue of 1/f falls short of |z / f|
     */
    record Zero(int harmonic, Complex<Double> z, double doubt, double slope) {}

    /** The terms at a point of the grid, by both approximants. */
    private record Node(LinearTerms<Complex<Double>> terms, LinearTerms<Complex<Double>> check) {}

    private <T> Resonances(SeriesData series, Field<T> field, BigDecimal unit, int order) {
        LinearTerms<PowerSeries<T>> terms = LinearTerms.along(series, field, unit, order);
        this.whole = new ComplexBranch(field, terms, order);
        this.shorter = new ComplexBranch(field, terms, order - Math.max(1, order / 4));
        this.atHopf = whole.at(NUMBERS.zero());
        this.unit = unit.doubleValue();
    }

    /** For a series whose terms are of one size at about that eps^step. */
    static Resonances of(SeriesData series, BigDecimal unit) {
        int order = Math.min(MOST_TERMS, series.order() / series.recipe().step());
        return new Resonances(series, series.field(LinearTerms.digitsFor(order)), unit, order);
    }

    /** The irreducible blocks of Delta that hold a delay. Its determinant is the product of theirs and a polynomial. */
    List<int[]> delayedBlocks(int dimension) {
        List<JacobianEntry<Complex<Double>>> entries = atHopf.entries();
        Digraph pattern = new Digraph(
                dimension, i -> entries.stream().filter(e -> e.row() == i).mapToInt(JacobianEntry::column));
        return pattern.blocks().stream()
                .filter(block -> entries.stream()
                        .anyMatch(e -> e.operator().lag() >= 0
                                && Arrays.binarySearch(block, e.row()) >= 0
                                && Arrays.binarySearch(block, e.column()) >= 0))
                .toList();
    }

    /** The nearest zero of that harmonic in one block, among those that can be located. */
    Optional<Zero> nearest(int[] block, int k) {
        int first = INNERMOST;
        while (first < OUTERMOST && isQuiet(first + 2, k)) {
            first += 2;
        }
        List<Zero> zeros = new ArrayList<>();
        refine(block, k, NUMBERS.zero(), radius(first), zeros);
        double[] inner = levels(block, k, first - 1);
        double[] middle = levels(block, k, first);
        for (int ring = first; ring < OUTERMOST && !isPast(zeros, ring - 1); ring++) {
            double[] outer = levels(block, k, ring + 1);
            for (int a = 0; a < ANGLES; a++) {
                double beside = middle[(a + 1) % ANGLES] + middle[(a + ANGLES - 1) % ANGLES];
                double laplacian = inner[a] + outer[a] + beside - 4 * middle[a];
                for (double left = Math.min(laplacian, 8 * Math.PI); left > SOURCE; left -= Math.PI / 2) {
                    left = refine(block, k, point(ring, a), CELL * radius(ring), zeros) ? left : 0;
                }
            }
            inner = middle;
            middle = outer;
        }
        return zeros.stream()
                .filter(zero -> zero.doubt <= LOCATED)
                .min(Comparator.comparingDouble(zero -> size(zero.z)));
    }

    private boolean isPast(List<Zero> zeros, int ring) {
        return zeros.stream().anyMatch(zero -> zero.doubt <= LOCATED && size(zero.z) < unit * radius(ring));
    }

    /** Whether Delta is much as at the Hopf point on that ring, so that it can have a zero inside only if it nearly has there. */
    private boolean isQuiet(int ring, int k) {
        return ring(ring).stream()
                .allMatch(node -> node.isPresent() && ComplexBranch.distance(node.get().terms, atHopf, k) < 0.25);
    }

    private static double radius(int ring) {
        return StrictMath.exp(CELL * ring);
    }

    /** The grid avoids the axes, on which the poles of the approximants tend to lie. */
    private static Complex<Double> point(int ring, int angle) {
        return NUMBERS.scale(NUMBERS.unit(CELL * (angle + 0.5)), radius(ring));
    }

    private List<Optional<Node>> ring(int ring) {
        return rings.computeIfAbsent(
                ring,
                r -> Vectors.list(
                        ANGLES, a -> Newton.attempt(() -> new Node(whole.at(point(r, a)), shorter.at(point(r, a))))));
    }

    /** log |f| on a ring, or NaN where the approximants disagree or f is out of range. */
    private double[] levels(int[] block, int k, int ring) {
        return Doubles.of(
                ring(ring),
                node -> node.filter(n -> ComplexBranch.distance(n.terms, n.check, k) < 0.5)
                        .flatMap(n -> Newton.attempt(() -> StrictMath.log(size(determinant(n.terms, block, k)))))
                        .orElse(Double.NaN));
    }

    private Complex<Double> determinant(LinearTerms<Complex<Double>> terms, int[] block, int k) {
        return ComplexBranch.determinant(terms, block, k, atHopf.omega().re());
    }

    /** Adds a zero that is not yet known, if there is one within about two cells of a start. */
    private boolean refine(int[] block, int k, Complex<Double> start, double cell, List<Zero> known) {
        UnaryOperator<Complex<Double>> f = w -> determinant(whole.at(w), block, k);
        UnaryOperator<Complex<Double>> deflated = w -> known.stream()
                .map(zero -> NUMBERS.subtract(w, NUMBERS.scale(zero.z, 1 / unit)))
                .reduce(f.apply(w), NUMBERS::divide);
        Optional<Zero> found = secant(deflated, start, cell)
                .flatMap(w -> Newton.attempt(() -> {
                    double doubt = secant(v -> determinant(shorter.at(v), block, k), w, cell / 100)
                            .map(other -> 1e-11 + 3 * size(NUMBERS.subtract(other, w)) / size(w))
                            .orElse(1.0);
                    double slope =
                            1e6 * size(f.apply(NUMBERS.scale(w, 1 + 1e-6))) / size(f.apply(NUMBERS.scale(w, 0.5)));
                    return new Zero(k, NUMBERS.scale(w, unit), doubt, slope);
                }));
        found.ifPresent(known::add);
        return found.isPresent();
    }

    private static Optional<Complex<Double>> secant(
            UnaryOperator<Complex<Double>> f, Complex<Double> start, double cell) {
        try {
            Complex<Double> step = NUMBERS.real(cell / 100);
            Complex<Double> before = f.apply(NUMBERS.add(start, step));
            Complex<Double> w = start;
            for (int i = 0; i < 40 && size(NUMBERS.subtract(w, start)) < 20 * cell; i++) {
                Complex<Double> value = f.apply(w);
                step = NUMBERS.multiply(step, NUMBERS.divide(value, NUMBERS.subtract(before, value)));
                before = value;
                w = NUMBERS.subtract(w, step);
                if (size(step) < 1e-11 * size(w)) {
                    return Optional.of(w);
                }
            }
            return Optional.empty();
        } catch (ArithmeticException e) {
            return Optional.empty(); // it has run into a pole, or out of range
        }
    }
}
