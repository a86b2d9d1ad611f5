package org.lindstedt.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.binary.BinaryField;
import org.lindstedt.field.binary.BinaryFloat;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernels;
import org.lindstedt.field.kernel.PlainKernel;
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
        /** Sizes drift and jump, so that a sum needs several windows. */
        UNEVEN,
        EXTREME_EXPONENTS
    }

    private record Trial(Field<BinaryFloat> field, Data data, int width, Random random) {
        Trial(int digits, Data data, int width) {
            this(new BinaryField(digits), data, width, new Random(31L * digits + data.ordinal()));
        }

        Kernel<BinaryFloat> tuned() {
            return Kernels.of(field, Kernels.NARROW);
        }

        Kernel<BinaryFloat> plain() {
            return new PlainKernel<>(field.withDigits(field.digits() + 30));
        }

        List<BinaryFloat[]> rows(int count) {
            return IntStream.range(0, count).mapToObj(this::row).toList();
        }

        BinaryFloat[] row(int n) {
            int scale = switch (data) {
                case UNEVEN -> n * n / 50 + random.nextInt(25);
                case EXTREME_EXPONENTS -> random.nextInt(6001) - 3000;
                default -> 0;
            };
            BinaryFloat unit = field.valueOf(BigDecimal.valueOf(1, scale));
            return Vectors.of(field, width, lane -> switch (data) {
                case FULL_DIGITS -> ratio((1 << 23) - 1, (1 << 24) - 1);
                case HALVES -> ratio(1, 2);
                case CANCELLING -> field.add(ratio(n % 2 == 0 ? 1 : -1, 3), ratio(random.nextInt(9), Long.MAX_VALUE));
                default -> field.multiply(unit, ratio(n % 7 == 3 ? 0 : random.nextLong(), 7));
            });
        }

        private BinaryFloat ratio(long a, long b) {
            return field.divide(field.valueOf(a), field.valueOf(b));
        }

        double size(BinaryFloat... row) {
            return Vectors.log2Max(field, row);
        }

        /** The bound for that many terms, of which the largest has that size. */
        void assertClose(BinaryFloat[] expected, BinaryFloat[] actual, int terms, double largest) {
            double bound = largest + Decimals.log2(5.0 * terms) - field.digits() * Decimals.LOG2_10;
            assertEquals(expected.length, actual.length);
            for (int lane = 0; lane < expected.length; lane++) {
                double error = field.log2Abs(field.subtract(expected[lane], actual[lane]));
                assertTrue(error <= bound, "an error of 2^" + error + " against a bound of 2^" + bound);
            }
        }
    }

    /** Digits, width and count. They reach several strips, long blocks and more terms than an accumulator holds. */
    static Stream<Arguments> trials() {
        return Arrays.stream(Data.values())
                .flatMap(data -> Stream.of(
                        Arguments.of(data, 14, 3, 130),
                        Arguments.of(data, 20, 2, 300),
                        Arguments.of(data, 100, 37, 60),
                        Arguments.of(data, 1000, 4, 20)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void cauchyProducts(Data data, int digits, int width, int count) {
        Trial trial = new Trial(digits, data, width);
        List<BinaryFloat[]> a = trial.rows(count);
        List<BinaryFloat[]> b = trial.rows(count);
        var tuned = products(trial.tuned(), a, b);
        var plain = products(trial.plain(), a, b);
        for (int n = 0; n < count; n++) {
            double product = Double.NEGATIVE_INFINITY;
            double square = Double.NEGATIVE_INFINITY;
            for (int i = 0; i <= n; i++) {
                product = Math.max(product, trial.size(a.get(i)) + trial.size(b.get(n - i)));
                square = Math.max(square, trial.size(a.get(i)) + trial.size(a.get(n - i)));
            }
            trial.assertClose(plain.get(n).get(0).values(), tuned.get(n).get(0).values(), n + 1, product);
            trial.assertClose(
                    plain.get(n).get(1).values(), tuned.get(n).get(1).values(), 2 * n + 2, Math.max(product, square));
        }
    }

    /** a b and a a - b a. Each row is revised before it is used and again a row later, and the end is first said to be sooner than it is. */
    private static List<List<Kernel.Row<BinaryFloat>>> products(
            Kernel<BinaryFloat> kernel, List<BinaryFloat[]> left, List<BinaryFloat[]> right) {
        int width = left.get(0).length;
        Kernel.Tape<BinaryFloat> a = kernel.tape(width);
        Kernel.Tape<BinaryFloat> b = kernel.tape(width);
        Kernel.Products<BinaryFloat> products = kernel.products(
                width,
                List.of(
                        List.of(new Kernel.Pair<>(a, b, false)),
                        List.of(new Kernel.Pair<>(a, a, false), new Kernel.Pair<>(b, a, true))));
        List<List<Kernel.Row<BinaryFloat>>> rows = new ArrayList<>();
        for (int n = 0; n < left.size(); n++) {
            a.set(n, kernel.row(right.get(0)));
            BinaryFloat[] turned = left.get(n).clone();
            Collections.reverse(Arrays.asList(turned));
            a.set(n, kernel.row(turned));
            b.set(n, kernel.row(right.get(n)));
            rows.add(products.row(n, n <= 10 ? 10 : left.size()));
            if (n > 0) {
                a.set(n - 1, kernel.row(left.get(n - 1)));
            }
        }
        return rows;
    }

    @ParameterizedTest
    @MethodSource("trials")
    void shortSums(Data data, int digits, int width, int count) {
        Trial trial = new Trial(digits, data, width);
        List<BinaryFloat[]> a = trial.rows(count);
        List<BinaryFloat[]> b = trial.rows(count);
        Function<Kernel<BinaryFloat>, BinaryFloat[]> run = kernel -> {
            Sum<BinaryFloat> sum = new Sum<>(kernel, width);
            for (int i = 0; i < count; i++) {
                sum.add(b.get(count - 1 - i)[0], kernel.row(a.get(i)));
                sum.addProduct(kernel.row(a.get(i)), kernel.row(b.get(count - 1 - i)), i % 9 == 4);
            }
            return sum.row().values();
        };
        double largest = IntStream.range(0, count)
                .mapToDouble(i -> trial.size(a.get(i)) + trial.size(b.get(count - 1 - i)))
                .max()
                .orElseThrow();
        trial.assertClose(run.apply(trial.plain()), run.apply(trial.tuned()), 2 * count, largest);
    }

    @ParameterizedTest
    @MethodSource("trials")
    void fourierSums(Data data, int digits, int width, int count) {
        Trial trial = new Trial(digits, data, count);
        List<BinaryFloat[]> rows = trial.rows(5);
        Function<Kernel<BinaryFloat>, Kernel.Halves<BinaryFloat>> run = kernel -> kernel.waves(rows.get(0), rows.get(1))
                .sums(new Progression(1, 2, count), rows.get(2), rows.get(4), new Progression(0, 1, 3 * width));
        Kernel.Halves<BinaryFloat> plain = run.apply(trial.plain());
        Kernel.Halves<BinaryFloat> tuned = run.apply(trial.tuned());
        trial.assertClose(plain.even(), tuned.even(), count, trial.size(rows.get(0)) + trial.size(rows.get(2)));
        trial.assertClose(plain.odd(), tuned.odd(), count, trial.size(rows.get(1)) + trial.size(rows.get(4)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void aTapeGivesItsRowsBack(Data data, int digits, int width, int count) {
        Trial trial = new Trial(digits, data, width);
        List<BinaryFloat[]> rows = trial.rows(count);
        Kernel.Tape<BinaryFloat> tape = trial.tuned().tape(width);
        for (int n = 0; n < count; n++) {
            tape.set(n, trial.tuned().row(rows.get(n)));
        }
        for (int n = 0; n < count; n++) {
            trial.assertClose(rows.get(n), tape.get(n).values(), 1, trial.size(rows.get(n)));
        }
    }
}
