package org.lindstedt.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.binary.BinaryField;
import org.lindstedt.field.binary.BinaryFloat;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernels;
import org.lindstedt.field.kernel.PlainKernel;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.field.kernel.Sum;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Nanoseconds per multiply-add in the kernel's three kinds of sum, on one thread and with no JVM flag. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private static final int WIDTH = 100;
    private static final int ROWS = 200;
    private static final int TERMS = 4;

    @Param({"100", "1000"})
    public int digits;

    @Param({"true", "false"})
    public boolean tuned;

    private Work work = new Work(1, false);

    private static final class Work {
        final Kernel<BinaryFloat> kernel;
        final List<BinaryFloat[]> values;
        final List<Kernel.Row<BinaryFloat>> rows;
        final Kernel.Waves<BinaryFloat> waves;

        Work(int digits, boolean tuned) {
            BinaryField field = new BinaryField(digits);
            Random random = new Random(1);
            kernel = tuned ? Kernels.of(field, WIDTH) : new PlainKernel<>(field);
            values = Stream.generate(() -> Vectors.of(
                            field, WIDTH, lane -> field.divide(field.valueOf(random.nextInt()), field.valueOf(7))))
                    .limit(2 * ROWS)
                    .toList();
            rows = values.stream().map(kernel::row).toList();
            waves = kernel.waves(values.get(0), values.get(1));
        }
    }

    @Setup
    public void prepare() {
        work = new Work(digits, tuned);
    }

    /** A whole product of two series, with the conversions in and out. */
    @Benchmark
    @OperationsPerInvocation(WIDTH * ROWS * (ROWS + 1) / 2)
    public void cauchyProduct(Blackhole sink) {
        Kernel.Tape<BinaryFloat> a = work.kernel.tape(WIDTH);
        Kernel.Tape<BinaryFloat> b = work.kernel.tape(WIDTH);
        Kernel.Products<BinaryFloat> product =
                work.kernel.products(WIDTH, List.of(List.of(new Kernel.Pair<>(a, b, false))));
        for (int n = 0; n < ROWS; n++) {
            a.set(n, work.rows.get(n));
            b.set(n, work.rows.get(ROWS + n));
            sink.consume(product.row(n, ROWS - 1));
        }
    }

    @Benchmark
    @OperationsPerInvocation(2 * WIDTH * WIDTH)
    public Kernel.Halves<BinaryFloat> fourierSum() {
        Progression all = new Progression(0, 1, WIDTH);
        return work.waves.sums(all, work.values.get(2), work.values.get(3), all);
    }

    @Benchmark
    @OperationsPerInvocation(TERMS * WIDTH)
    public Kernel.Row<BinaryFloat> shortSum() {
        Sum<BinaryFloat> sum = new Sum<>(work.kernel, WIDTH);
        for (int t = 0; t < TERMS; t++) {
            sum.addProduct(work.rows.get(t), work.rows.get(TERMS + t), false);
        }
        return sum.row();
    }
}
