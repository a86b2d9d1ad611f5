package org.lindstedt.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.algebra.packed.Packing;
import org.lindstedt.algebra.packed.PlainKernel;
import org.lindstedt.field.binary.BinaryField;
import org.lindstedt.field.binary.BinaryFloat;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.field.kernel.Sum;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The kernel's three kinds of sum, with their conversions, on one thread and with no JVM flag. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private static final int ROWS = 100;
    private static final int LANES = 32;
    private static final int TERMS = 4;

    @Param({"100", "1000"})
    public int digits;

    @Param({"true", "false"})
    public boolean tuned;

    private Work work = new Work(1, false);

    private static final class Work {
        final Kernel<BinaryFloat> kernel;
        final List<Kernel.Row> blocks;
        final List<Kernel.Row> polynomials;

        Work(int digits, boolean tuned) {
            BinaryField field = new BinaryField(digits);
            Random random = new Random(1);
            Supplier<BinaryFloat> number = () -> field.divide(field.valueOf(random.nextInt()), field.valueOf(7));
            kernel = tuned ? field.kernel() : new PlainKernel<>(field, LANES);
            Packing<BinaryFloat> packing = new Packing<>(new Complexes<>(field), kernel, 2);
            blocks = Vectors.list(
                    ROWS,
                    n -> packing.row(new Progression(0, 1, LANES), k -> new Complex<>(number.get(), number.get())));
            polynomials = Vectors.list(
                    ROWS,
                    n -> packing.row(
                            packing.harmonics(n + 1),
                            k -> new Complex<>(number.get(), k == 0 ? field.zero() : number.get())));
        }
    }

    @Setup
    public void prepare() {
        work = new Work(digits, tuned);
    }

    private static void multiply(Kernel.SeriesRing ring, List<Kernel.Row> rows, Blackhole sink) {
        Kernel.Tape a = ring.tape();
        Kernel.Tape b = ring.tape();
        Kernel.Product product = ring.product(a, b);
        for (int n = 0; n < ROWS; n++) {
            a.set(n, rows.get(n));
            b.set(n, rows.get(n));
            sink.consume(product.row(n, ROWS - 1));
        }
    }

    @Benchmark
    public void lanewiseProduct(Blackhole sink) {
        multiply(work.kernel.lanewise(), work.blocks, sink);
    }

    @Benchmark
    public void fourierProduct(Blackhole sink) {
        multiply(work.kernel.fourier(2, ROWS + 1), work.polynomials, sink);
    }

    /** One sum of a few products for each order. */
    @Benchmark
    public void shortSums(Blackhole sink) {
        for (Kernel.Row row : work.polynomials) {
            Sum<BinaryFloat> sum = new Sum<>(work.kernel, row.width());
            for (int t = 1; t <= TERMS; t++) {
                sum.addProduct(work.polynomials.get(ROWS - t), row);
            }
            sink.consume(sum.row());
        }
    }
}
