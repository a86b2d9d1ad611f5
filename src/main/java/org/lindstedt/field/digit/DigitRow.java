package org.lindstedt.field.digit;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.kernel.Kernel;

/**
 * A row in block floating point. Its real and imaginary parts stand in turn, and part i is the sum of
 * digits[j][i] * 2^(24 (top - j)). Digits are signed and at most 2^23 in size, so there is no separate sign. Neither the
 * first nor the last array is all zeros, and the arrays need not reach beyond the extent.
 */
public final class DigitRow implements Kernel.Row {
    public static final int DIGIT = 24;

    private static final double[][] NO_DIGITS = {};

    public final int top;
    public final double[][] digits;
    /** Every part is below 2 to this power, and one is at least a quarter of that. */
    public final int size;
    /** Every part is a multiple of 2 to this power. */
    public final int unit;

    private final int width;
    private final int extent;
    private volatile @Nullable List<DigitRow> split;
    private volatile @Nullable DigitRow swapped;

    private DigitRow(int width, int extent, int top, double[][] digits, int size, int unit) {
        this.width = width;
        this.extent = extent;
        this.top = top;
        this.digits = digits;
        this.size = size;
        this.unit = unit;
    }

    public static DigitRow zero(int width) {
        return new DigitRow(width, 0, 0, NO_DIGITS, 0, 0);
    }

    /** The most digits that a row with that many bits has, since the first may hold a single bit. */
    public static int length(int bits) {
        return (bits + DIGIT - 1) / DIGIT + 1;
    }

    /**
     * Takes over columns whose carries are done, and rounds them to multiples of 2^(size - bits - 1). That moves a part
     * by at most 2^-bits of the largest, since cutting off signed digits rounds to nearest too.
     */
    public static DigitRow rounded(int bits, int width, int top, double[][] columns) {
        int first = 0;
        while (first < columns.length && isZero(columns[first])) {
            first++;
        }
        if (first == columns.length) {
            return zero(width);
        }
        int size = DIGIT * (top - first) + Math.getExponent(VectorLoops.largest(columns[first])) + 1;
        int unit = size - bits - 1;
        int last = top - Math.floorDiv(unit, DIGIT);
        if (last < columns.length) {
            VectorLoops.round(columns[last], Math.floorMod(unit, DIGIT));
        }
        int end = Math.min(columns.length, last + 1);
        while (isZero(columns[end - 1])) {
            end--;
        }
        double[][] digits = Arrays.copyOfRange(columns, first, end);
        return new DigitRow(width, extent(digits), top - first, digits, size, Math.max(unit, DIGIT * (top - end + 1)));
    }

    private static int extent(double[][] digits) {
        int parts = 0;
        for (int j = digits.length - 1; j >= 0; j--) {
            int end = digits[j].length;
            while (end > parts && digits[j][end - 1] == 0) {
                end--;
            }
            parts = end;
        }
        return (parts + 1) / 2;
    }

    private static boolean isZero(double[] column) {
        for (double digit : column) {
            if (digit != 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Arrays of at least that length, all {@linkplain VectorLoops#aligned aligned} alike. One allocation each, which HotSpot
     * inlines, unlike that of an array of two dimensions.
     */
    public static double[][] columns(int count, int least) {
        int length = VectorLoops.aligned(least);
        double[][] columns = new double[count][];
        for (int j = 0; j < count; j++) {
            columns[j] = new double[length];
        }
        return columns;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int extent() {
        return extent;
    }

    /** Copies as many lanes as there are from one on, to a lane of columns whose first has that place. */
    public void copy(int from, int count, double[][] columns, int place, int lane) {
        int parts = 2 * Math.min(count, extent - from);
        for (int j = 0; parts > 0 && j < Math.min(digits.length, columns.length - (place - top)); j++) {
            System.arraycopy(digits[j], 2 * from, columns[place - top + j], 2 * lane, parts);
        }
    }

    /**
     * For the lanes a + i b, the rows a + i a and -b + i b. A complex product is the first times the other factor, plus the
     * second times that factor {@linkplain #swapped swapped}, part by part.
     */
    List<DigitRow> split(int bits) {
        List<DigitRow> known = split;
        if (known == null) {
            known = List.of(shuffled(bits, 0, 1, 0), shuffled(bits, 1, -1, 1));
            split = known;
        }
        return known;
    }

    /** The row of b + i a. */
    DigitRow swapped(int bits) {
        DigitRow known = swapped;
        if (known == null) {
            known = shuffled(bits, 1, 1, 0);
            swapped = known;
        }
        return known;
    }

    /** In each lane, one of its parts with a sign, and then another. */
    private DigitRow shuffled(int bits, int first, double sign, int second) {
        double[][] columns = columns(digits.length, 2 * extent);
        for (int j = 0; j < digits.length; j++) {
            shuffle(digits[j], first, sign, second, columns[j]);
        }
        return rounded(bits, width, top, columns);
    }

    private static void shuffle(double[] parts, int first, double sign, int second, double[] into) {
        for (int i = 0; i < Math.min(parts.length, into.length); i += 2) {
            into[i] = sign * parts[i + first];
            into[i + 1] = parts[i + second];
        }
    }
}
