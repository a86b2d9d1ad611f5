package org.lindstedt.orbit;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.periodic.Basis;
import org.lindstedt.algebra.periodic.FourierAnalysis;
import org.lindstedt.algebra.periodic.Harmonics;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Synthesis;
import org.lindstedt.field.Elementary;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;

/** The variables of a finished orbit as functions of the phase, in decimals with guard digits. */
public final class Waveform implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int GUARD = 6;
    private static final int DRAWN = 120;

    private final Basis basis;
    private final BigDecimal[][] waves;
    /** The phase of the basis at which time starts. */
    private final BigDecimal origin;
    /** log2 of each variable's absolute error. */
    private final double[] errors;

    private final int digits;
    private transient @Nullable FourierAnalysis<BigDecimal> harmonics;
    private transient @Nullable Synthesis<BigDecimal> synthesis;

    /** On a mesh time starts where the reference's first harmonic peaks, as it does for Newton's method in harmonics. */
    <T> Waveform(Cycle<T> cycle, double[] errors, int reference) {
        Field<T> field = cycle.field();
        this.basis = cycle.basis();
        this.errors = errors;
        this.digits = field.digits() + 10;
        this.waves = new BigDecimal[errors.length][];
        Arrays.setAll(
                waves,
                i -> Arrays.stream(cycle.waves()[i])
                        .map(c -> field.round(c, Decimals.placesWithin(errors[i]) + GUARD))
                        .toArray(BigDecimal[]::new));
        this.origin = basis instanceof Harmonics
                ? BigDecimal.ZERO
                : field.toBigDecimal(peak(field, basis.over(field).firstHarmonic(cycle.waves()[reference])));
    }

    /** The phase at which the real part of c exp(i theta) is largest. */
    private static <T> T peak(Field<T> field, Complex<T> c) {
        Complexes<T> complexes = new Complexes<>(field);
        T rough = field.approximate(-Math.atan2(field.doubleValue(c.im()), field.doubleValue(c.re())));
        Complex<T> rest = complexes.multiply(c, complexes.unit(rough));
        return field.subtract(rough, field.apply(Elementary.ATAN, field.divide(rest.im(), rest.re())));
    }

    Field<BigDecimal> field() {
        return Fields.bigDecimal(digits);
    }

    /** How the cycle is held, for a summary. */
    public String size() {
        return basis instanceof Harmonics
                ? basis.degree() + " harmonics"
                : basis.pieces() + " intervals of degree " + basis.degree();
    }

    /** The a_k of a variable, from k = 0, with their right digits. */
    public List<BigDecimal> cos(int variable) {
        return coefficients(variable, k -> Math.max(0, 2 * k - 1));
    }

    /** The b_k likewise. */
    public List<BigDecimal> sin(int variable) {
        return coefficients(variable, k -> k == 0 ? -1 : 2 * k);
    }

    private List<BigDecimal> coefficients(int variable, IntUnaryOperator index) {
        FourierAnalysis<BigDecimal> all = harmonics();
        BigDecimal[] wave = all.coefficients()[variable];
        int places = Decimals.placesWithin(all.errors()[variable]);
        return IntStream.rangeClosed(0, wave.length / 2)
                .map(index)
                .mapToObj(c -> c < 0 ? BigDecimal.ZERO : Decimals.round(wave[c], places))
                .toList();
    }

    /** A sharp front has thousands of harmonics, so they are found only when they are wanted. */
    private synchronized FourierAnalysis<BigDecimal> harmonics() {
        if (harmonics == null) {
            harmonics = basis instanceof Harmonics ? new FourierAnalysis<>(waves, errors) : analysed();
        }
        return harmonics;
    }

    private FourierAnalysis<BigDecimal> analysed() {
        BigDecimal[] means = Vectors.of(field(), waves.length, i -> synthesis().mean(waves[i]));
        BigDecimal[][] swings = new BigDecimal[waves.length][];
        Arrays.setAll(swings, i -> basis.less(field(), waves[i], means[i]));
        double bits = IntStream.range(0, waves.length)
                .mapToDouble(i -> Vectors.log2Max(field(), swings[i]) - errors[i])
                .max()
                .orElseThrow();
        FourierAnalysis<BigDecimal> analysis = bits < 48
                ? analysed(Fields.doubles(), swings)
                : analysed(Fields.binary((int) (bits / Decimals.LOG2_10) + GUARD), swings);
        for (int i = 0; i < means.length; i++) {
            analysis.coefficients()[i][0] = means[i];
        }
        return analysis;
    }

    private <T> FourierAnalysis<BigDecimal> analysed(Field<T> field, BigDecimal[][] sums) {
        T[][] converted = Vectors.zeros(field, sums.length, 0);
        Arrays.setAll(converted, i -> Vectors.of(field, sums[i].length, c -> field.valueOf(sums[i][c])));
        FourierAnalysis<T> analysis = FourierAnalysis.of(field, basis, converted, field.valueOf(origin), errors);
        return new FourierAnalysis<>(
                Arrays.stream(analysis.coefficients())
                        .map(row -> Arrays.stream(row).map(field::toBigDecimal).toArray(BigDecimal[]::new))
                        .toArray(BigDecimal[][]::new),
                analysis.errors());
    }

    private synchronized Synthesis<BigDecimal> synthesis() {
        if (synthesis == null) {
            synthesis = basis.over(field());
        }
        return synthesis;
    }

    private double[] inDoubles(int variable) {
        return Arrays.stream(waves[variable])
                .mapToDouble(BigDecimal::doubleValue)
                .toArray();
    }

    /** The variables at a phase whose own error is 2^doubt, with their right digits. */
    List<BigDecimal> at(BigDecimal phase, double doubt) {
        BigDecimal turn = field().pi().add(field().pi());
        BigDecimal theta = phase.add(origin).remainder(turn);
        BigDecimal[] values = synthesis().values(waves, theta);
        int piece = basis.pieces() == 1 ? 0 : basis.mesh().interval(theta.doubleValue());
        boolean staysInPiece =
                basis.pieces() == 1 || doubt < Decimals.log2(basis.mesh().width(piece)) - 10;
        return IntStream.range(0, values.length)
                .mapToObj(i -> {
                    double[] wave = doubt == Double.NEGATIVE_INFINITY ? new double[basis.size()] : inDoubles(i);
                    double slope = (staysInPiece ? IntStream.of(piece) : IntStream.range(0, basis.pieces()))
                            .mapToDouble(near -> basis.derivativeBound(wave, 1, near))
                            .max()
                            .orElseThrow();
                    return Decimals.round(
                            values[i], Decimals.placesWithin(Cycle.log2Sum(errors[i], Decimals.log2(slope) + doubt)));
                })
                .toList();
    }

    /** Phases from 0 to 2 pi that are close enough to draw every peak and front. */
    public double[] phases() {
        Mesh mesh = basis.mesh();
        double start = origin.doubleValue();
        Mesh fine = mesh.split(j -> (int) Math.ceil(Math.max(4, DRAWN * mesh.width(j) / (2 * Math.PI))));
        DoubleStream inside = IntStream.range(0, fine.pieces())
                .mapToDouble(j -> fine.phase(j, -1) - start)
                .map(theta -> theta - 2 * Math.PI * Math.floor(theta / (2 * Math.PI)));
        return DoubleStream.concat(inside, DoubleStream.of(0, 2 * Math.PI))
                .sorted()
                .distinct()
                .toArray();
    }

    /** A variable, or its derivative by the phase, at some phases. */
    public double[] drawn(int variable, int derivative, double[] phases) {
        double[] wave = inDoubles(variable);
        double start = origin.doubleValue();
        return Arrays.stream(phases)
                .map(theta -> basis.at(theta + start, derivative).of(wave, derivative))
                .toArray();
    }
}
