package org.lindstedt.field.binary;

import static org.lindstedt.field.scaled.ScaledRow.NO_EXPONENT;
import static org.lindstedt.field.scaled.ScaledRow.power;

import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.residue.ResidueRings;
import org.lindstedt.field.scaled.DoubleGridRing;
import org.lindstedt.field.scaled.DoubleLanewiseRing;
import org.lindstedt.field.scaled.ScaledRow;

/**
 * The kernel for at most 48 bits, in which the check of an expansion runs. A row is doubles with one exponent.
 *
 * <p>{@link BinaryKernel} rounds a row to its bits of the largest lane. Rounding to so few bits would understate what that
 * costs: a lane that rounds to zero has an error no larger than itself, and a simple fraction has none. So in place of a
 * rounding, each part that is not zero gets a pseudo-random error of that size, and a run here loses no fewer digits than
 * a run there. The error bound is the same, as the doubles have five bits to spare.
 */
final class DoubleKernel implements Kernel<BinaryFloat> {
    static final int MOST_BITS = 48;

    private final int bits;

    DoubleKernel(int bits) {
        this.bits = bits;
    }

    private static int exponent(BinaryFloat x) {
        return x.sign == 0 ? NO_EXPONENT : x.top();
    }

    /** x over 2^exponent. */
    private static double over(BinaryFloat x, int exponent) {
        return x.sign == 0 ? 0 : x.sign * x.leading() * power(BinaryFloat.BITS * x.exponent - exponent);
    }

    @Override
    public Row row(Complex<BinaryFloat>[] values) {
        int top = NO_EXPONENT;
        for (Complex<BinaryFloat> z : values) {
            top = Math.max(top, Math.max(exponent(z.re()), exponent(z.im())));
        }
        double[] parts = new double[2 * values.length];
        for (int lane = 0; lane < values.length; lane++) {
            parts[2 * lane] = over(values[lane].re(), top);
            parts[2 * lane + 1] = over(values[lane].im(), top);
        }
        return ScaledRow.dithered(bits, top, parts);
    }

    @Override
    public Complex<BinaryFloat> get(Row row, int lane) {
        ScaledRow scaled = (ScaledRow) row;
        return lane < row.width()
                ? new Complex<>(
                        BinaryFloat.of(scaled.parts()[2 * lane], scaled.exponent(), bits),
                        BinaryFloat.of(scaled.parts()[2 * lane + 1], scaled.exponent(), bits))
                : new Complex<>(BinaryFloat.ZERO, BinaryFloat.ZERO);
    }

    @Override
    public Row slice(Row row, int from, int to) {
        ScaledRow whole = (ScaledRow) row;
        double[] parts =
                from < row.width() ? Arrays.copyOfRange(whole.parts(), 2 * from, 2 * to) : new double[2 * (to - from)];
        return ScaledRow.of(whole.exponent(), parts);
    }

    @Override
    public Row join(List<Row> rows) {
        int width = 0;
        int top = NO_EXPONENT;
        for (Row row : rows) {
            width += row.width();
            top = Math.max(top, ((ScaledRow) row).exponent());
        }
        double[] parts = new double[2 * width];
        int at = 0;
        for (Row row : rows) {
            double scale = power(((ScaledRow) row).exponent() - top);
            for (double part : ((ScaledRow) row).parts()) {
                parts[at++] = scale * part;
            }
        }
        return ScaledRow.dithered(bits, top, parts);
    }

    @Override
    public Row sum(int width, List<BinaryFloat> weights, List<Row> rows, List<Pair> pairs) {
        int top = 2 * NO_EXPONENT;
        for (int t = 0; t < rows.size(); t++) {
            top = Math.max(top, exponent(weights.get(t)) + ((ScaledRow) rows.get(t)).exponent());
        }
        for (int t = 0; t < pairs.size(); t++) {
            top = Math.max(top, exponent(pairs.get(t)));
        }
        double[] sum = new double[2 * width];
        for (int t = 0; t < rows.size(); t++) {
            ScaledRow a = (ScaledRow) rows.get(t);
            add(sum, over(weights.get(t), top - a.exponent()), a.parts());
        }
        for (int t = 0; t < pairs.size(); t++) {
            Pair pair = pairs.get(t);
            ScaledRow.addByLanes(
                    sum,
                    power(exponent(pair) - top),
                    ((ScaledRow) pair.left()).parts(),
                    ((ScaledRow) pair.right()).parts());
        }
        return ScaledRow.dithered(bits, top, sum);
    }

    private static int exponent(Pair pair) {
        return ((ScaledRow) pair.left()).exponent() + ((ScaledRow) pair.right()).exponent();
    }

    private static void add(double[] sum, double weight, double[] a) {
        int n = Math.min(sum.length, a.length);
        for (int i = 0; i < n; i++) {
            sum[i] += weight * a[i];
        }
    }

    /** That of the kernel which this one checks. */
    @Override
    public int block() {
        return ResidueRings.LANES;
    }

    @Override
    public SeriesRing lanewise() {
        return new DoubleLanewiseRing(bits, block());
    }

    @Override
    public SeriesRing fourier(int step, int degree) {
        return new DoubleGridRing(bits, step, degree);
    }
}
