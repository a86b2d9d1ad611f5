package org.lindstedt.field.binary;

import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.field.kernel.RowTape;

/**
 * The kernel of a binary field of at most 48 bits, in which the check of an expansion runs. A row is doubles with one
 * exponent.
 *
 * <p>{@link BinaryKernel} rounds a row to the field's bits of its largest lane. Rounding to so few bits would understate
 * what that costs: a lane that rounds to zero has an error no larger than itself, and a simple fraction has none. So in
 * place of a rounding, each lane that is not zero gets a pseudo-random error of that size, and a run here loses no
 * fewer digits than a run there.
 */
final class DoubleKernel implements Kernel<BinaryFloat> {
    static final int MOST_BITS = 48;

    private static final int NO_EXPONENT = Integer.MIN_VALUE / 4;

    private final int bits;

    /** The lanes times 2^exponent. The largest lane is between 1 and 2. */
    private record Scaled(int bits, int exponent, double[] lanes) implements Row<BinaryFloat> {
        @Override
        public BinaryFloat[] values() {
            BinaryFloat[] values = new BinaryFloat[lanes.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = BinaryFloat.of(lanes[i], exponent, bits);
            }
            return values;
        }
    }

    DoubleKernel(int bits) {
        this.bits = bits;
    }

    @Override
    public int width() {
        return BinaryKernel.WIDTH;
    }

    private Scaled rounded(double[] lanes, int exponent) {
        double largest = 0;
        for (double lane : lanes) {
            largest = Math.abs(lane) > largest ? Math.abs(lane) : largest;
        }
        if (largest < Double.MIN_NORMAL) {
            return new Scaled(bits, NO_EXPONENT, new double[lanes.length]);
        }
        double scale = power(-Math.getExponent(largest));
        double unit = power(-bits - Long.SIZE + 1);
        long random = Double.doubleToRawLongBits(largest) + exponent;
        for (int i = 0; i < lanes.length; i++) {
            random = random * 6364136223846793005L + 1442695040888963407L; // Knuth's linear congruential generator
            lanes[i] = lanes[i] == 0 ? 0 : lanes[i] * scale + (double) random * unit;
        }
        return new Scaled(bits, exponent + Math.getExponent(largest), lanes);
    }

    /** 2^exponent, or zero if that is negligible beside any row. */
    private static double power(int exponent) {
        return exponent < -500 ? 0 : Double.longBitsToDouble((exponent + 1023L) << 52);
    }

    private static int exponent(BinaryFloat x) {
        return x.sign == 0 ? NO_EXPONENT : x.top();
    }

    /** x over 2^exponent. */
    private static double over(BinaryFloat x, int exponent) {
        return x.sign == 0 ? 0 : x.sign * x.leading() * power(BinaryFloat.BITS * x.exponent - exponent);
    }

    @Override
    public Scaled row(BinaryFloat[] values) {
        int top = NO_EXPONENT;
        for (BinaryFloat x : values) {
            top = Math.max(top, exponent(x));
        }
        double[] lanes = new double[values.length];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = over(values[i], top);
        }
        return rounded(lanes, top);
    }

    @Override
    public Scaled sum(
            int width, List<BinaryFloat> weights, List<Row<BinaryFloat>> rows, List<Pair<Row<BinaryFloat>>> pairs) {
        int top = 2 * NO_EXPONENT;
        for (int t = 0; t < rows.size(); t++) {
            top = Math.max(top, exponent(weights.get(t)) + ((Scaled) rows.get(t)).exponent);
        }
        for (int t = 0; t < pairs.size(); t++) {
            top = Math.max(
                    top,
                    ((Scaled) pairs.get(t).left()).exponent
                            + ((Scaled) pairs.get(t).right()).exponent);
        }
        double[] sum = new double[width];
        double[] ones = new double[width];
        Arrays.fill(ones, 1);
        for (int t = 0; t < rows.size(); t++) {
            Scaled a = (Scaled) rows.get(t);
            add(sum, over(weights.get(t), top - a.exponent), a.lanes, ones);
        }
        for (int t = 0; t < pairs.size(); t++) {
            Scaled a = (Scaled) pairs.get(t).left();
            Scaled b = (Scaled) pairs.get(t).right();
            add(sum, (pairs.get(t).negated() ? -1 : 1) * power(a.exponent + b.exponent - top), a.lanes, b.lanes);
        }
        return rounded(sum, top);
    }

    private static void add(double[] sum, double weight, double[] a, double[] b) {
        if (weight != 0) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weight * a[i] * b[i];
            }
        }
    }

    @Override
    public Tape<BinaryFloat> tape(int width) {
        return new RowTape<>(row -> ((Scaled) row).exponent == NO_EXPONENT);
    }

    @Override
    public Products<BinaryFloat> products(int width, List<List<Pair<Tape<BinaryFloat>>>> sums) {
        return (n, last) -> sums.stream()
                .<Row<BinaryFloat>>map(pairs -> sum(width, List.of(), List.of(), RowTape.terms(pairs, n)))
                .toList();
    }

    @Override
    public Waves<BinaryFloat> waves(BinaryFloat[] cos, BinaryFloat[] sin) {
        Scaled cosines = row(cos);
        Scaled sines = row(sin);
        return (inputs, u, v, outputs) -> {
            Scaled x = row(u);
            Scaled y = row(v);
            double[][] sums = new double[2][outputs.count()];
            for (int j = 0; j < outputs.count(); j++) {
                add(inputs.times(outputs.get(j), cos.length), x.lanes, cosines.lanes, y.lanes, sines.lanes, sums, j);
            }
            return new Halves<>(
                    rounded(sums[0], x.exponent + cosines.exponent).values(),
                    rounded(sums[1], y.exponent + sines.exponent).values());
        };
    }

    private static void add(
            Progression angles, double[] x, double[] cos, double[] y, double[] sin, double[][] sums, int j) {
        double even = 0;
        double odd = 0;
        int angle = angles.first();
        for (int i = 0; i < x.length; i++) {
            even += x[i] * cos[angle];
            odd += y[i] * sin[angle];
            angle = angles.after(angle, cos.length);
        }
        sums[0][j] = even;
        sums[1][j] = odd;
    }
}
