package org.lindstedt.field;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.binary.BinaryField;
import org.lindstedt.field.binary.BinaryFloat;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.PlainKernel;

class KernelTest {
    private static final int WIDTH = 3;

    /** Positive rows of equal digits are the worst case for an accumulator; the others cancel and vanish. */
    @ParameterizedTest
    @CsvSource({"20,0,300,true", "1000,0,130,true", "50,0,150,false", "50,12,60,false", "30,3000,40,false"})
    void theTunedKernelMatchesThePlainOne(int digits, int spread, int rows, boolean equalDigits) {
        BinaryField field = new BinaryField(digits);
        Random random = new Random(digits + spread);
        BinaryFloat worst = field.divide(field.valueOf((1 << 23) - 1), field.valueOf((1 << 24) - 1));
        List<BinaryFloat[]> values = IntStream.range(0, 2 * rows)
                .mapToObj(n -> {
                    int scale = n % 7 == 3 ? 0 : random.nextInt(2 * spread + 1) - spread;
                    return Vectors.of(
                            field,
                            WIDTH,
                            lane -> equalDigits
                                    ? worst
                                    : field.divide(
                                            field.valueOf(
                                                    BigDecimal.valueOf(n % 7 == 3 ? 0 : random.nextLong(), scale)),
                                            field.valueOf(7)));
                })
                .toList();
        List<List<Kernel.Row<BinaryFloat>>> tuned = run(Kernel.of(field), values);
        List<List<Kernel.Row<BinaryFloat>>> plain = run(new PlainKernel<>(field.withDigits(digits + 30)), values);
        for (int n = 0; n < rows; n++) {
            for (int square = 0; square < 2; square++) {
                double largest = Double.NEGATIVE_INFINITY;
                for (int i = 0; i <= n; i++) {
                    largest = Math.max(
                            largest,
                            Vectors.log2Max(field, values.get(2 * i))
                                    + Vectors.log2Max(field, values.get(2 * (n - i) + 1 - square)));
                }
                for (int lane = 0; lane < WIDTH; lane++) {
                    double error = field.log2Abs(field.subtract(
                            tuned.get(n).get(square).values()[lane],
                            plain.get(n).get(square).values()[lane]));
                    assertTrue(
                            error <= largest + Decimals.log2(5.0 * (n + 1)) - field.digits() * Decimals.LOG2_10,
                            "row " + n);
                }
            }
        }
    }

    private static List<List<Kernel.Row<BinaryFloat>>> run(Kernel<BinaryFloat> kernel, List<BinaryFloat[]> values) {
        Kernel.Tape<BinaryFloat> a = kernel.tape(WIDTH);
        Kernel.Tape<BinaryFloat> b = kernel.tape(WIDTH);
        var products = kernel.products(
                WIDTH, List.of(List.of(new Kernel.Pair<>(a, b, true)), List.of(new Kernel.Pair<>(a, a, false))));
        return IntStream.range(0, values.size() / 2)
                .mapToObj(n -> {
                    a.set(n, kernel.row(values.get(2 * n)));
                    b.set(n, kernel.row(values.get(2 * n + 1)));
                    return products.apply(n);
                })
                .toList();
    }
}
