package org.lindstedt.algebra.periodic;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.RealRoots;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.decimal.Decimals;

/**
 * The true extrema of a periodic sum, by branch and bound. In doubles, a cell is dropped once Taylor's theorem keeps it
 * below the best value known, and is halved until it is concave or flat. What is left is settled in the field.
 */
public final class Extrema<T> {
    /** Rounding may leave a gap of this angle between two cells. */
    private static final double OVERLAP = 4e-15;

    private final Field<T> field;
    private final Basis basis;
    private final Mesh mesh;
    private final Synthesis<T> synthesis;
    private final T[] coefficients;
    /** log2 of the error that is allowed. */
    private final double goal;

    private final T mean;
    /** The sum less its mean and over its size, so that doubles can hold it. */
    private final double[] shape;

    private final double log2Size;

    /** The phases within a radius of a centre, with the value, slope and curvature there and a bound on the next. */
    private record Cell(double centre, double radius, double value, double slope, double curvature, double third) {
        double upper() {
            return value + radius * (Math.abs(slope) + radius * (Math.max(curvature, 0) / 2 + radius * third / 6));
        }

        double variation() {
            return radius * (Math.abs(slope) + radius * (Math.abs(curvature) / 2 + radius * third / 6));
        }

        boolean isConcave() {
            return curvature + 2 * radius * third < 0;
        }
    }

    public Extrema(Field<T> field, Basis basis, Synthesis<T> synthesis, T[] coefficients, double goal) {
        this.field = field;
        this.basis = basis;
        this.mesh = Mesh.of(basis);
        this.synthesis = synthesis;
        this.coefficients = coefficients;
        this.goal = goal;
        this.mean = synthesis.mean(coefficients);
        T[] swing = basis.less(field, coefficients, mean);
        this.log2Size = Vectors.log2Max(field, swing);
        T scale = field.valueOf(BigDecimal.ONE.scaleByPowerOfTen(isConstant() ? 0 : -decade()));
        this.shape = Doubles.of(swing.length, c -> field.doubleValue(field.multiply(swing[c], scale)));
    }

    private boolean isConstant() {
        return log2Size + Decimals.log2(basis.height() * (basis.pieceSize() + 1)) < goal;
    }

    private int decade() {
        return (int) Math.round(log2Size / Decimals.LOG2_10);
    }

    public T minimum() {
        return isConstant() ? mean : new Search(-1).best();
    }

    public T maximum() {
        return isConstant() ? mean : new Search(1).best();
    }

    /** For the maximum of the sum times a sign. */
    private final class Search {
        private final int sign;
        private final double allowed = Math.pow(2, goal - decade() * Decimals.LOG2_10);
        /** What rounding may do to a value in doubles. */
        private final double noise = 2e-15 * basis.pieceSize();

        private double highest = Double.NEGATIVE_INFINITY;

        Search(int sign) {
            this.sign = sign;
        }

        private Cell cell(double centre, double radius, double third) {
            Stencil at = basis.at(centre, 2);
            Cell cell = new Cell(
                    centre, radius, sign * at.of(shape, 0), sign * at.of(shape, 1), sign * at.of(shape, 2), third);
            highest = Math.max(highest, cell.value);
            return cell;
        }

        T best() {
            PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.upper()));
            double third = 0;
            for (int j = 0; j < mesh.pieces(); j++) {
                third = j < basis.pieces() ? basis.derivativeBound(shape, 3, j) : third;
                open.add(cell(mesh.phase(j, 0), mesh.width(j) / 2, third));
            }
            List<Cell> peaks = new ArrayList<>();
            List<Cell> flats = new ArrayList<>();
            while (!open.isEmpty() && open.element().upper() >= highest - noise) {
                Cell cell = open.remove();
                if (cell.isConcave()) {
                    peaks.add(summit(cell));
                } else if (cell.variation() < Math.max(allowed / 4, noise)) {
                    flats.add(cell);
                } else {
                    open.add(cell(cell.centre - cell.radius / 2, cell.radius / 2, cell.third));
                    open.add(cell(cell.centre + cell.radius / 2, cell.radius / 2, cell.third));
                }
            }
            if (8 * noise < allowed) {
                Cell top = Stream.concat(peaks.stream(), flats.stream())
                        .max(Comparator.comparingDouble(Cell::value))
                        .orElseThrow();
                return derivatives(top, 0)[0];
            }
            return Stream.concat(peaks.stream(), flats.stream())
                    .filter(cell -> cell.upper() >= highest - 2 * noise)
                    .map(this::settled)
                    .reduce(this::higher)
                    .orElseThrow();
        }

        private T[] derivatives(Cell cell, int count) {
            return synthesis.derivatives(coefficients, field.approximate(cell.centre), count);
        }

        private T higher(T a, T b) {
            return field.signum(field.subtract(a, b)) == sign ? a : b;
        }

        /** A short cell that holds the highest point of a concave one. Newton's method gains a bit a step or more there. */
        private Cell summit(Cell cell) {
            Cell at = cell;
            for (int i = 0; i < 60; i++) {
                double next = Math.max(
                        cell.centre - cell.radius,
                        Math.min(cell.centre + cell.radius, at.centre - at.slope / at.curvature));
                if (Math.abs(next - at.centre) < 1e-15) {
                    break;
                }
                at = cell(next, cell.radius, cell.third);
                if (Math.abs(at.slope) < 1e-15 * Math.abs(at.curvature)) {
                    break;
                }
            }
            double doubt =
                    1e-14 + noise * basis.pieceSize() / mesh.width(mesh.interval(cell.centre)) / Math.abs(at.curvature);
            double from = Math.max(cell.centre - cell.radius, at.centre - doubt);
            double to = Math.min(cell.centre + cell.radius, at.centre + doubt);
            return cell((from + to) / 2, (to - from) / 2, cell.third);
        }

        /** The best value of the cell, from a Taylor polynomial whose remainder is below the goal. */
        private T settled(Cell cell) {
            boolean isLevel =
                    cell.variation() + noise * basis.pieceSize() * cell.radius / mesh.width(mesh.interval(cell.centre))
                            < allowed / 4;
            if (isLevel) {
                return derivatives(cell, 0)[0];
            }
            int degree = basis.taylorDegree(cell.radius + OVERLAP, goal - log2Size - 2);
            T[] taylor = derivatives(cell, degree);
            T factorial = field.one();
            for (int d = 2; d <= degree; d++) {
                factorial = field.multiply(factorial, field.valueOf(d));
                taylor[d] = field.divide(taylor[d], factorial);
            }
            T radius = field.approximate(cell.radius + OVERLAP);
            PowerSeries<T> polynomial = PowerSeries.of(List.of(taylor));
            List<T> turns = RealRoots.between(field, polynomial.derivative(field), field.negate(radius), radius);
            T atEnds = higher(polynomial.at(field, field.negate(radius)), polynomial.at(field, radius));
            return turns.stream().map(step -> polynomial.at(field, step)).reduce(atEnds, this::higher);
        }
    }
}
