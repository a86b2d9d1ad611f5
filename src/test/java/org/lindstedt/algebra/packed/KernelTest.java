package org.lindstedt.algebra.packed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Product;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.SeriesRing;
import org.lindstedt.field.kernel.Kernel.Tape;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.field.kernel.Sum;

/** Holds the tuned kernels to the plain one at a higher precision, within the error bound that they state. */
class KernelTest {
    private enum Data {
        /** Every digit as large as can be, and of one sign: the worst case for a column of digits. */
        FULL_DIGITS,
        /** One half has the largest remainder modulo every odd prime: the worst case for a sum of remainders. */
        HALVES,
        /** Signs alternate, so that sums cancel to almost nothing. */
        CANCELLING,
        /** Random, with rows of zeros among them. */
        RANDOM,
        /** Sizes drift and jump, so that a sum needs several parts. */
        UNEVEN,
        EXTREME_EXPONENTS,
        /** The higher lanes are zero, from a place that jumps about, so that tapes must add points to old rows. */
        BANDED
    }

    private record Trial<T>(Field<T> field, Data data, Random random) {
        Trial(Field<T> field, Data data) {
            this(field, data, new Random(31L * field.digits() + data.ordinal()));
        }

        Kernel<T> tuned() {
            return Packings.of(field, 1, Packings.TUNED_ORDER).kernel();
        }

        Kernel<T> plain() {
            return new PlainKernel<>(field.withDigits(field.digits() + 30), tuned().block());
        }

        /** Rows whose widths the function gives. */
        List<Complex<T>[]> rows(int count, IntUnaryOperator width) {
            return Vectors.list(count, n -> row(n, width.applyAsInt(n)));
        }

        Complex<T>[] row(int n, int width) {
            int scale = switch (data) {
                case UNEVEN -> n * n / 50 + random.nextInt(25);
                case EXTREME_EXPONENTS -> random.nextInt(6001) - 3000;
                default -> 0;
            };
            T unit = field.valueOf(BigDecimal.valueOf(1, scale));
            int extent = data != Data.BANDED || n % 31 == 30 ? width : 1 + random.nextInt(1 + n / 8);
            Complexes<T> complexes = new Complexes<>(field);
            return Vectors.of(
                    complexes,
                    width,
                    lane -> lane < extent ? new Complex<>(part(n, unit), part(n, unit)) : complexes.zero());
        }

        private T part(int n, T unit) {
            return switch (data) {
                case FULL_DIGITS -> ratio((1 << 23) - 1, (1 << 24) - 1);
                case HALVES -> ratio(1, 2);
                case CANCELLING -> field.add(ratio(n % 2 == 0 ? 1 : -1, 3), ratio(random.nextInt(9), Long.MAX_VALUE));
                default -> field.multiply(unit, ratio(n % 7 == 3 ? 0 : random.nextLong(), 7));
            };
        }

        /** Row n has degree n + 1, and a real mean. */
        List<Complex<T>[]> polynomials(int count, int step) {
            List<Complex<T>[]> rows =
                    rows(count, n -> Progression.harmonics(n + 1, step).count());
            for (int n = step - 1; n < count; n += step) {
                rows.get(n)[0] = new Complex<>(rows.get(n)[0].re(), field.zero());
            }
            return rows;
        }

        private T ratio(long a, long b) {
            return field.divide(field.valueOf(a), field.valueOf(b));
        }

        double size(Complex<T>[] row) {
            return Doubles.max(List.of(row), z -> Math.max(field.log2Abs(z.re()), field.log2Abs(z.im())));
        }

        Complex<T>[] values(Kernel<T> kernel, Row row, int width) {
            return Vectors.of(new Complexes<>(field), width, lane -> kernel.get(row, lane));
        }

        /** The bound for that many real terms, of which the largest has that size. */
        void assertClose(Complex<T>[] expected, Complex<T>[] actual, int terms, double largest) {
            double bound = largest + Decimals.log2(5.0 * terms) - field.digits() * Decimals.LOG2_10;
            Complexes<T> wide = new Complexes<>(field.withDigits(field.digits() + 30));
            double error = size(Vectors.of(wide, expected.length, i -> wide.subtract(expected[i], actual[i])));
            assertTrue(error <= bound, "an error of 2^" + error + " against a bound of 2^" + bound);
        }
    }

    /** A field and a count of rows. They reach several blocks and slabs, and more terms than an accumulator holds. */
    static Stream<Arguments> trials() {
        return Arrays.stream(Data.values())
                .flatMap(data -> Stream.of(
                        Arguments.of(data, Fields.binary(14), 70),
                        Arguments.of(data, Fields.binary(20), 150),
                        Arguments.of(data, Fields.binary(100), 40),
                        Arguments.of(data, Fields.binary(1000), 8),
                        Arguments.of(data, Fields.bigDecimal(33), 14),
                        Arguments.of(data, Fields.apfloat(31), 5)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    <T> void productsLaneByLane(Data data, Field<T> field, int count) {
        Trial<T> trial = new Trial<>(field, data);
        int width = trial.tuned().block();
        // The plain kernel takes long, so two lanes in three of a long trial are zero.
        UnaryOperator<List<Complex<T>[]>> thinned = rows -> Vectors.list(count, n -> {
            Complexes<T> complexes = new Complexes<>(field);
            return Vectors.of(
                    complexes, width, lane -> count < 50 || lane % 3 == 1 ? rows.get(n)[lane] : complexes.zero());
        });
        List<Complex<T>[]> a = thinned.apply(trial.rows(count, n -> width));
        checkProducts(trial, Kernel::lanewise, a, thinned.apply(trial.rows(count, n -> width)), n -> width, n -> 2);
    }

    @ParameterizedTest
    @MethodSource("trials")
    <T> void productsOfFourierPolynomials(Data data, Field<T> field, int count) {
        Trial<T> trial = new Trial<>(field, data);
        int step = count > 50 ? 2 : 1;
        checkProducts(
                trial,
                kernel -> kernel.fourier(step, count + 1),
                trial.polynomials(count, step),
                trial.polynomials(count, step),
                n -> Progression.harmonics(n + 2, step).count(),
                n -> 2 * (2 * (n + 2) / step + 1));
    }

    /** Of a b and of a a, whose rows have those widths, and whose terms each have that many real ones. */
    private static <T> void checkProducts(
            Trial<T> trial,
            Function<Kernel<T>, SeriesRing> ring,
            List<Complex<T>[]> a,
            List<Complex<T>[]> b,
            IntUnaryOperator width,
            IntUnaryOperator terms) {
        Kernel<T> tuned = trial.tuned();
        Kernel<T> plain = trial.plain();
        int last = a.size() - 1;
        IntPredicate isChecked = n -> n < 14 || n % 13 == 0 || n > last - 2;
        var actual = products(tuned, ring.apply(tuned), a, b, n -> true);
        var expected = products(plain, ring.apply(plain), a, b, isChecked);
        double[] left = Doubles.of(a.size(), i -> trial.size(a.get(i)));
        double[][] right = {Doubles.of(a.size(), i -> trial.size(b.get(i))), left};
        IntStream.rangeClosed(0, last).filter(isChecked).forEach(n -> {
            for (int p = 0; p < 2; p++) {
                double[] other = right[p];
                trial.assertClose(
                        trial.values(plain, expected.get(n).get(p), width.applyAsInt(n)),
                        trial.values(tuned, actual.get(n).get(p), width.applyAsInt(n)),
                        (n + 1) * terms.applyAsInt(n),
                        Doubles.max(n + 1, i -> left[i] + other[n - i]));
            }
        });
    }

    /** Each row of a is turned over when it is first used, and revised a row later. The end is first said to be sooner than it is. */
    private static <T> List<List<Row>> products(
            Kernel<T> kernel,
            SeriesRing ring,
            List<Complex<T>[]> left,
            List<Complex<T>[]> right,
            IntPredicate isWanted) {
        Tape a = ring.tape();
        Tape b = ring.tape();
        List<Product> products = List.of(ring.product(a, b), ring.product(a, a));
        return Vectors.list(left.size(), n -> {
            Complex<T>[] provisional = left.get(n).clone();
            Collections.reverse(Arrays.asList(provisional).subList(1, provisional.length));
            a.set(n, kernel.row(provisional));
            b.set(n, kernel.row(right.get(n)));
            int last = n <= 10 ? 10 : left.size() - 1;
            List<Row> rows =
                    Vectors.list(isWanted.test(n) ? 2 : 0, p -> products.get(p).row(n, last));
            if (n > 0) {
                a.set(n - 1, kernel.row(left.get(n - 1)));
            }
            return rows;
        });
    }

    @ParameterizedTest
    @MethodSource("trials")
    <T> void shortSums(Data data, Field<T> field, int count) {
        Trial<T> trial = new Trial<>(field, data);
        int width = count == 40 ? 170 : 5;
        List<Complex<T>[]> a = trial.rows(count, n -> width + 2 - n % 5);
        List<Complex<T>[]> b = trial.rows(count, n -> width + 1 - n % 3);
        Function<Kernel<T>, Complex<T>[]> run = kernel -> {
            Sum<T> sum = new Sum<>(kernel, width);
            for (int i = 0; i < count; i++) {
                sum.add(b.get(count - 1 - i)[0].re(), kernel.row(a.get(i)));
                sum.addProduct(kernel.row(a.get(i)), kernel.row(b.get(count - 1 - i)));
            }
            return trial.values(kernel, sum.row(), width + 1);
        };
        double largest = Doubles.max(count, i -> trial.size(a.get(i)) + trial.size(b.get(count - 1 - i)));
        trial.assertClose(run.apply(trial.plain()), run.apply(trial.tuned()), 3 * count, largest);
    }

    @ParameterizedTest
    @MethodSource("trials")
    <T> void slicesAndJoins(Data data, Field<T> field, int count) {
        Trial<T> trial = new Trial<>(field, data);
        List<Complex<T>[]> rows = trial.rows(count, n -> 4 + n % 50);
        Function<Kernel<T>, Complex<T>[]> run = kernel -> {
            Row joined = kernel.join(Vectors.list(count, n -> kernel.slice(kernel.row(rows.get(n)), n % 6, 9)));
            return trial.values(kernel, joined, joined.width());
        };
        trial.assertClose(run.apply(trial.plain()), run.apply(trial.tuned()), 1, Doubles.max(rows, trial::size));
    }

    @ParameterizedTest
    @MethodSource("trials")
    <T> void aTapeGivesItsRowsBack(Data data, Field<T> field, int count) {
        Trial<T> trial = new Trial<>(field, data);
        Kernel<T> kernel = trial.tuned();
        List<Complex<T>[]> rows = trial.polynomials(count, 1);
        Tape tape = kernel.fourier(1, count).tape();
        for (int n = 0; n < count; n++) {
            tape.set(n, kernel.row(rows.get(n)));
        }
        for (int n = 0; n < count; n++) {
            trial.assertClose(rows.get(n), trial.values(kernel, tape.get(n), n + 2), 1, trial.size(rows.get(n)));
        }
    }

    /** The error of a run is inferred from that of a coarser one, which therefore may not be better than it says. */
    @ParameterizedTest
    @ValueSource(ints = {10, 14, 15, 20, 22, 29, 30, 100})
    void aFieldOfDecimalsRoundsItsRowsToItsOwnDigits(int digits) {
        Field<BigDecimal> fine = Fields.bigDecimal(digits + 30);
        Kernel<BigDecimal> kernel = new Trial<>(Fields.bigDecimal(digits), Data.RANDOM).tuned();
        Complexes<BigDecimal> complexes = new Complexes<>(fine);
        Complex<BigDecimal>[] values = Vectors.of(
                complexes, 20, k -> complexes.real(fine.divide(fine.one(), fine.valueOf(k == 0 ? 1 : 7001L * k))));
        Row row = kernel.row(values);
        double error =
                Doubles.max(values.length, k -> complexes.log2Abs(complexes.subtract(values[k], kernel.get(row, k))));
        assertEquals(-digits, error / Decimals.LOG2_10, 1);
    }
}
