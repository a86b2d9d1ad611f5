package org.lindstedt.field.scaled;

import java.util.List;
import org.lindstedt.field.kernel.DirectRing;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;

/**
 * Multiplies Fourier polynomials in doubles, point by point at the n angles 2 pi j / (step n), where n is a power of two.
 * Harmonic first + step l is there exp(i first theta_j) exp(2 pi i l j / n), so a fast transform of length n gives the values.
 * A factor is a {@link ScaledRow} of those, which are real.
 */
public final class DoubleGridRing extends DirectRing<ScaledRow> {
    private final int bits;
    private final int step;
    private final int size;
    /** Of the multiples of 2 pi / (step n), up to the last angle. */
    private final double[] cos;

    private final double[] sin;

    /** For polynomials up to that degree, whose harmonics lie that step apart. */
    public DoubleGridRing(int bits, int step, int degree) {
        this.bits = bits;
        this.step = step;
        this.size = 2 * Integer.highestOneBit(Math.max(1, 2 * degree / step));
        this.cos = new double[size];
        this.sin = new double[size];
        for (int j = 0; j < size; j++) {
            cos[j] = StrictMath.cos(2 * Math.PI * j / (step * size));
            sin[j] = StrictMath.sin(2 * Math.PI * j / (step * size));
        }
    }

    @Override
    protected ScaledRow factor(int n, Row row) {
        ScaledRow harmonics = (ScaledRow) row;
        double[] re = new double[size];
        double[] im = new double[size];
        for (int lane = 0; lane < row.width(); lane++) {
            re[reversed(lane)] = harmonics.parts()[2 * lane];
            im[reversed(lane)] = harmonics.parts()[2 * lane + 1];
        }
        transform(re, im);
        for (int j = 0; (n + 1) % step == 1 && j < size; j++) {
            re[j] = re[j] * cos[j] - im[j] * sin[j];
        }
        return new ScaledRow(harmonics.exponent(), re);
    }

    @Override
    protected Row sum(int n, List<ScaledRow> left, List<ScaledRow> right) {
        int top = ScaledRow.NO_EXPONENT;
        for (int t = 0; t < left.size(); t++) {
            top = Math.max(top, left.get(t).exponent() + right.get(t).exponent());
        }
        double[] values = new double[size];
        for (int t = 0; t < left.size(); t++) {
            double weight =
                    ScaledRow.power(left.get(t).exponent() + right.get(t).exponent() - top);
            ScaledRow.addByParts(
                    values, weight, left.get(t).parts(), right.get(t).parts());
        }
        return ScaledRow.dithered(bits, top, analyze(values, Progression.harmonics(n + 2, step)));
    }

    /** The conjugate of c_k is the mean of 2 f exp(i k theta), or of f for k = 0. */
    private double[] analyze(double[] values, Progression harmonics) {
        double[] re = new double[size];
        double[] im = new double[size];
        for (int j = 0; j < size; j++) {
            re[reversed(j)] = values[j] * cos[harmonics.first() * j];
            im[reversed(j)] = values[j] * sin[harmonics.first() * j];
        }
        transform(re, im);
        double[] parts = new double[2 * harmonics.count()];
        for (int lane = 0; lane < harmonics.count(); lane++) {
            boolean isMean = harmonics.get(lane) == 0;
            parts[2 * lane] = (isMean ? 1 : 2) * re[lane] / size;
            parts[2 * lane + 1] = (isMean ? 0 : -2) * im[lane] / size;
        }
        return parts;
    }

    private int reversed(int index) {
        return Integer.reverse(index) >>> (Integer.numberOfLeadingZeros(size) + 1);
    }

    /** Cooley and Tukey's sums of x_l exp(2 pi i l j / n), from the x_l in bit-reversed order. */
    private void transform(double[] re, double[] im) {
        for (int half = 1; half < size; half *= 2) {
            stage(re, im, half, step * size / (2 * half));
        }
    }

    private void stage(double[] re, double[] im, int half, int stride) {
        for (int t = 0; t < size / 2; t++) {
            int offset = t & (half - 1);
            int low = 2 * t - offset;
            int high = low + half;
            double x = re[high] * cos[offset * stride] - im[high] * sin[offset * stride];
            double y = re[high] * sin[offset * stride] + im[high] * cos[offset * stride];
            re[high] = re[low] - x;
            im[high] = im[low] - y;
            re[low] += x;
            im[low] += y;
        }
    }
}
