package org.lindstedt.field.scaled;

import java.util.List;
import org.lindstedt.field.kernel.DirectRing;
import org.lindstedt.field.kernel.Kernel.Row;

/** Multiplies {@link ScaledRow}s lane by lane. Most products have a real first factor, and those go by vector instructions. */
public final class DoubleLanewiseRing extends DirectRing<DoubleLanewiseRing.Factor> {
    private final int bits;
    private final int width;

    /** If the row is real, each lane stands twice in the doubled parts. Otherwise there are none. */
    public record Factor(ScaledRow row, double[] doubled) {}

    public DoubleLanewiseRing(int bits, int width) {
        this.bits = bits;
        this.width = width;
    }

    @Override
    protected Factor factor(int n, Row row) {
        double[] doubled = ((ScaledRow) row).parts().clone();
        for (int i = 0; i < doubled.length; i += 2) {
            if (doubled[i + 1] != 0) {
                return new Factor((ScaledRow) row, new double[0]);
            }
            doubled[i + 1] = doubled[i];
        }
        return new Factor((ScaledRow) row, doubled);
    }

    @Override
    protected Row sum(int n, List<Factor> left, List<Factor> right) {
        int top = ScaledRow.NO_EXPONENT;
        for (int t = 0; t < left.size(); t++) {
            top = Math.max(top, left.get(t).row.exponent() + right.get(t).row.exponent());
        }
        double[] sum = new double[2 * width];
        for (int t = 0; t < left.size(); t++) {
            Factor a = left.get(t);
            ScaledRow b = right.get(t).row;
            double weight = ScaledRow.power(a.row.exponent() + b.exponent() - top);
            if (a.doubled.length > 0) {
                ScaledRow.addByParts(sum, weight, a.doubled, b.parts());
            } else {
                ScaledRow.addByLanes(sum, weight, a.row.parts(), b.parts());
            }
        }
        return ScaledRow.dithered(bits, top, sum);
    }
}
