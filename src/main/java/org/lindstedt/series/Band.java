package org.lindstedt.series;

import java.util.ArrayList;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.Field;
import java.util.function.IntFunction;
import java.util.List;
import java.util.Map;
import org.lindstedt.hopf.Onset;
import org.lindstedt.field.kernel.Tape;
import java.util.TreeMap;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.series.QuadraticSystem.Kind;
import org.lindstedt.series.QuadraticSystem.Signal;

/**
 * The rates and delays on a run of harmonics k = first, first + step, ... On one harmonic each is a product of scalar
 * series, of its source by i k omega(eps) or by exp(-i k s(eps)), where s is the phase lag. Row r of a source is its
 * order first + r step, and row r of a multiplier is its order r step.
 *
 * <p>Row 0 of a source has only the band's first harmonic. That is the one place where the newest, provisional
 * coefficient of omega or s enters, so that end term is worked out whenever it is asked for.
 */
final class Band<T> {
    private final QuadraticSystem<T> system;
    private final Complexes<T> complexes;
    private final Field<T> field;
    private final int first;
    private final int step;
    private final List<Complex<T>[]> heads = new ArrayList<>();
    private final Map<Integer, Multiplier> multipliers = new TreeMap<>();
    private final Map<Integer, ComplexTape> sources = new TreeMap<>();
    private final List<Product> products = new ArrayList<>();
    private Complex<T>[] start;
    private int row;

    /** The scalar series are omega and then each phase lag. The caller extends and revises them. */
    Band(QuadraticSystem<T> system, Onset<T> onset, List<List<T>> scalars, int first, int step) {
        this.system = system;
        this.complexes = system.complexes();
        this.field = complexes.reals();
        this.first = first;
        this.step = step;
        this.start = complexes.zeros(system.signals().size());
        for (int lane = 0; lane < Tape.WIDTH; lane++) {
            heads.add(system.heads(onset, harmonic(lane)));
        }
        for (int s = 0; s < system.signals().size(); s++) {
            Signal<T> signal = system.signals().get(s);
            int index = s;
            if (signal.hasTail()) {
                products.add(new Product(
                        s,
                        multipliers.computeIfAbsent(
                                signal.lag(), lag -> new Multiplier(scalars.get(lag + 1), index, signal.kind() == Kind.DELAYED)),
                        sources.computeIfAbsent(signal.from(), from -> new ComplexTape())));
            }
        }
    }

    int harmonic(int lane) {
        return first + step * lane;
    }

    /** How many of the harmonics order m has. */
    int lanes(int m) {
        return m < first || (m - first) % step != 0 ? 0 : Math.min(Tape.WIDTH, (m - first) / step + 1);
    }

    Complex<T>[] heads(int lane) {
        return heads.get(lane);
    }

    /** Computes the interior of each product for order m. */
    void multiply(int m) {
        row = (m - first) / step;
        if (row >= 2) {
            multipliers.values().forEach(Multiplier::advance);
            products.forEach(product -> product.interior = product.sums.apply(row - 2));
        }
    }

    /** What the earlier orders give to each signal. */
    Complex<T>[] tails(int lane) {
        Complex<T>[] tails = complexes.zeros(system.signals().size());
        for (Product product : products) {
            tails[product.signal] = product.interior[lane];
            if (lane == 0 && row > 0) {
                Complex<T> source = start[system.signals().get(product.signal).from()];
                tails[product.signal] =
                        complexes.add(product.interior[0], complexes.multiply(product.multiplier.entry(row, 0), source));
            }
        }
        return tails;
    }

    /** Records the final signals of this order, lane by lane. */
    void record(List<Complex<T>[]> signals) {
        if (row == 0) {
            start = signals.get(0);
        } else {
            sources.forEach((s, tape) -> tape.append(lane -> lane < signals.size() ? signals.get(lane)[s] : complexes.zero()));
        }
    }

    private final class Product {
        final int signal;
        final Multiplier multiplier;
        final IntFunction<Complex<T>[]> sums;
        Complex<T>[] interior = complexes.zeros(Tape.WIDTH);

        Product(int signal, Multiplier multiplier, ComplexTape source) {
            this.signal = signal;
            this.multiplier = multiplier;
            IntFunction<Complex<T>[]> byIm = source.times(multiplier.tape.im, true);
            if (multiplier.isDelay) {
                IntFunction<Complex<T>[]> byRe = source.times(multiplier.tape.re, false);
                this.sums = n -> {
                    Complex<T>[] a = byRe.apply(n);
                    Complex<T>[] b = byIm.apply(n);
                    return Vectors.of(complexes, Tape.WIDTH, lane -> complexes.add(a[lane], b[lane]));
                };
            } else {
                this.sums = byIm;
            }
        }
    }

    /** i k omega(eps), or E = exp(-i k s(eps)) from dE = -i k E ds. The tapes start at row 1. */
    private final class Multiplier {
        final List<T> series;
        final int signal;
        final boolean isDelay;
        final ComplexTape tape = new ComplexTape();
        final Tape<T> angles = Tape.of(field, Tape.WIDTH);
        final IntFunction<Complex<T>[]> sums = tape.times(angles, true);
        Complex<T>[] interior = complexes.zeros(Tape.WIDTH);
        T reciprocal = field.one();

        Multiplier(List<T> series, int signal, boolean isDelay) {
            this.series = series;
            this.signal = signal;
            this.isDelay = isDelay;
        }

        private T angle(int r, int lane) {
            return field.multiply(series.get(r * step), field.valueOf((long) harmonic(lane) * (isDelay ? -r : 1)));
        }

        Complex<T> entry(int r, int lane) {
            Complex<T> turn = complexes.imaginary(angle(r, lane));
            return isDelay
                    ? complexes.scale(complexes.add(interior[lane], complexes.multiply(turn, heads(lane)[signal])), reciprocal)
                    : turn;
        }

        /** Records the row before the current one, which is now final. */
        void advance() {
            tape.append(lane -> entry(row - 1, lane));
            if (isDelay) {
                angles.append(Vectors.of(field, Tape.WIDTH, lane -> angle(row - 1, lane)));
                interior = sums.apply(row - 2);
                reciprocal = field.divide(field.one(), field.valueOf(row));
            }
        }
    }

    private final class ComplexTape {
        final Tape<T> re = Tape.of(field, Tape.WIDTH);
        final Tape<T> im = Tape.of(field, Tape.WIDTH);

        void append(IntFunction<Complex<T>> entry) {
            Complex<T>[] entries = Vectors.of(complexes, Tape.WIDTH, entry);
            re.append(Vectors.of(field, Tape.WIDTH, lane -> entries[lane].re()));
            im.append(Vectors.of(field, Tape.WIDTH, lane -> entries[lane].im()));
        }

        /** The rows of the product with a real tape, or with i times it. */
        IntFunction<Complex<T>[]> times(Tape<T> other, boolean imaginary) {
            Tape.Product<T> ofRe = re.times(other);
            Tape.Product<T> ofIm = im.times(other);
            return n -> {
                T[] x = ofRe.row(n);
                T[] y = ofIm.row(n);
                return Vectors.of(
                        complexes,
                        Tape.WIDTH,
                        lane -> imaginary ? new Complex<>(field.negate(y[lane]), x[lane]) : new Complex<>(x[lane], y[lane]));
            };
        }
    }
}
