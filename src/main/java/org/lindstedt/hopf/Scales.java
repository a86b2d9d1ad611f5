package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.field.Field;

/**
 * The natural sizes of a linearised model, all as base-2 logarithms. Tolerances are relative to these, which is why no
 * result depends on units.
 */
public final class Scales {
    private static final double NONE = Double.NEGATIVE_INFINITY;

    private final List<Link> links = new ArrayList<>();
    private final int size;
    private final double rate;
    private final double[] weights;
    private final double[] rows;
    private final double[] states;
    private final double[] terms;

    private record Link(int row, int column, boolean neutral, double size) {}

    <T> Scales(Field<T> field, List<JacobianEntry<T>> entries, T[] state, double[] largestTerms) {
        entries.forEach(e -> links.add(new Link(e.row(), e.column(), e.neutral(), field.log2Abs(e.value()))));
        this.size = state.length;
        double fastest = largestCycleMean();
        this.rate = fastest == NONE ? 0 : fastest;
        this.weights = new double[size];
        this.rows = new double[size];
        this.terms = largestTerms;
        this.states = Arrays.stream(state).mapToDouble(field::log2Abs).toArray();
        for (int sweep = 0; sweep <= size; sweep++) {
            for (Link link : links) {
                if (!link.neutral) {
                    weights[link.row] = Math.max(weights[link.row], link.size + weights[link.column] - rate);
                    terms[link.row] = Math.max(terms[link.row], link.size + states[link.column]);
                    states[link.row] = Math.max(states[link.row], terms[link.row] - rate);
                }
            }
        }
        Arrays.fill(rows, -Float.MAX_VALUE);
        for (Link link : links) {
            if (!link.neutral) {
                rows[link.row] = Math.max(rows[link.row], balanced(link));
            }
        }
    }

    /** The largest geometric mean of the entries around a feedback loop, by Karp's formula. */
    private double largestCycleMean() {
        double[][] walks = new double[size + 1][size];
        for (int length = 1; length <= size; length++) {
            Arrays.fill(walks[length], NONE);
            for (Link link : links) {
                if (!link.neutral) {
                    walks[length][link.row] =
                            Math.max(walks[length][link.row], walks[length - 1][link.column] + link.size);
                }
            }
        }
        double largest = NONE;
        for (int i = 0; i < size; i++) {
            double mean = walks[size][i] == NONE ? NONE : Double.POSITIVE_INFINITY;
            for (int length = 0; length < size && mean > NONE; length++) {
                mean = Math.min(mean, (walks[size][i] - walks[length][i]) / (size - length));
            }
            largest = Math.max(largest, mean);
        }
        return largest;
    }

    private double balanced(Link link) {
        return link.size + weights[link.column] - weights[link.row];
    }

    /** Units for the variables in which no entry exceeds the rate of the fastest loop. */
    public double[] weights() {
        return weights;
    }

    /** The weight of a variable, as a plain number. */
    double unit(int i) {
        return Math.scalb(1.0, (int) Math.min(weights[i], 1000));
    }

    /** The size of each row of Delta(mu), for a mu of that size. */
    double[] rows(double log2Mu) {
        double[] sizes = Doubles.of(size, i -> weights[i] + Math.max(rows[i], log2Mu));
        return sizes;
    }

    /** The size against which a variable is zero or not. */
    public double state(int i) {
        return states[i];
    }

    /** The largest of the terms that cancel in an equation. */
    double term(int i) {
        return terms[i];
    }

    /** A bound on the size of the roots in the right half plane, as a plain number. */
    double rootBound() {
        double[] sums = new double[size];
        double neutralGain = 0;
        for (Link link : links) {
            if (link.neutral) {
                neutralGain += Math.pow(2, balanced(link));
            } else {
                sums[link.row] += Math.pow(2, balanced(link));
            }
        }
        return Math.max(Math.pow(2, rate), Arrays.stream(sums).max().orElse(0)) / Math.max(0.05, 1 - neutralGain);
    }
}
