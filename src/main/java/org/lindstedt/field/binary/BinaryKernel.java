package org.lindstedt.field.binary;

import java.util.List;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.DigitSum;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.residue.ResidueRings;

/**
 * The tuned kernel. A short sum of rows is a {@link DigitSum}; Cauchy products, which are long, run on {@link ResidueRings}.
 * Either way the innermost loop goes along a row, where HotSpot vectorises it.
 *
 * <p><b>Error bound.</b> Let |a| be the largest real or imaginary part in a row, u = 2^-bits, and M the largest |a| |b|
 * among the t real terms of a part of a result: a complex product has two, and a product of Fourier polynomials has two
 * for each of its harmonics. All arithmetic on digits and residues is exact, the transforms too. Making a row, or
 * rounding a result, moves a part by at most u times the row's largest, which for a result is at most t M. What is left
 * out (low diagonals of a long multiplication, negligible terms and low digits of a decoded sum) is below u M for each
 * term. A product in several parts is rounded once in each, and once in all. So each part is right to
 * 3 t u M, and to 5 t u M with the rounding of the factors.
 */
final class BinaryKernel implements Kernel<BinaryFloat> {
    private final int bits;
    private final ResidueRings rings;

    BinaryKernel(int bits) {
        this.bits = bits;
        this.rings = new ResidueRings(bits);
    }

    @Override
    public Row row(Complex<BinaryFloat>[] values) {
        return SignedDigits.row(bits, values);
    }

    @Override
    public Complex<BinaryFloat> get(Row row, int lane) {
        DigitRow digits = (DigitRow) row;
        return new Complex<>(SignedDigits.part(digits, 2 * lane, bits), SignedDigits.part(digits, 2 * lane + 1, bits));
    }

    @Override
    public Row slice(Row row, int from, int to) {
        DigitRow whole = (DigitRow) row;
        double[][] columns =
                DigitRow.columns(whole.digits.length, 2 * Math.max(0, Math.min(to, whole.extent()) - from));
        whole.copy(from, to - from, columns, whole.top, 0);
        return DigitRow.rounded(bits, to - from, whole.top, columns);
    }

    @Override
    public Row join(List<Row> rows) {
        int width = 0;
        int extent = 0;
        int top = Integer.MIN_VALUE;
        for (Row row : rows) {
            if (!row.isZero()) {
                extent = width + row.extent();
                top = Math.max(top, ((DigitRow) row).top);
            }
            width += row.width();
        }
        double[][] columns = DigitRow.columns(DigitRow.length(bits), 2 * extent);
        int lane = 0;
        for (Row row : rows) {
            ((DigitRow) row).copy(0, row.width(), columns, top, lane);
            lane += row.width();
        }
        return DigitRow.rounded(bits, width, top, columns);
    }

    @Override
    public Row sum(int width, List<BinaryFloat> weights, List<Row> rows, List<Pair> pairs) {
        DigitSum sum = new DigitSum(rings.scratch(), bits, width);
        for (int i = 0; i < rows.size(); i++) {
            SignedDigits.addMultiple(sum, bits, weights.get(i), (DigitRow) rows.get(i));
        }
        for (Pair pair : pairs) {
            sum.add((DigitRow) pair.left(), (DigitRow) pair.right());
        }
        return sum.value();
    }

    @Override
    public int block() {
        return ResidueRings.LANES;
    }

    @Override
    public SeriesRing lanewise() {
        return rings.lanewise();
    }

    @Override
    public SeriesRing fourier(int step, int degree) {
        return rings.fourier(step, degree);
    }
}
