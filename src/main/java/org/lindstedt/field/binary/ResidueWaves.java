package org.lindstedt.field.binary;

import java.util.Arrays;
import java.util.List;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/**
 * Fourier sums, term by term on {@link Residues}. Here the lanes are the primes, once for the cosine and once for the
 * sine, so any entry of the tables can meet any input. Up to some thousands of points this beats a fast transform,
 * whose every stage would have to carry and round.
 */
final class ResidueWaves implements Kernel.Waves<BinaryFloat> {
    /** The most outputs in one task. */
    private static final int BATCH = 104;

    /** Inputs that stay in the cache while they meet every output. This divides {@link VectorLoops#CAPACITY}. */
    private static final int CHUNK = 24;

    private final Residues residues;
    private final int length;
    private final double[][] table;
    private final double[] primes;
    private final double[] reciprocals;
    private final int cosSize;
    private final int sinSize;

    ResidueWaves(Residues residues, DigitRow cos, DigitRow sin) {
        int count = residues.primes.length;
        this.residues = residues;
        this.length = VectorLoops.aligned(2 * count);
        this.table = DigitRow.columns(cos.width(), length);
        this.primes = new double[length];
        this.reciprocals = new double[length];
        Arrays.setAll(primes, i -> residues.primes[i % count]);
        Arrays.setAll(reciprocals, i -> 1 / primes[i]);
        this.cosSize = encode(cos, table, 0);
        this.sinSize = encode(sin, table, count);
    }

    /** Puts the remainders of a row into the entries, by lane, from that place on. Returns the row's size. */
    private int encode(DigitRow row, double[][] entries, int offset) {
        double[][] byPrime = residues.encode(row, DigitRow.columns(residues.primes.length, row.width()));
        for (int lane = 0; lane < entries.length; lane++) {
            gather(byPrime, lane, entries[lane], offset);
        }
        return row.isZero() ? 0 : row.size();
    }

    private static void gather(double[][] rows, int column, double[] into, int offset) {
        for (int i = 0; i < rows.length; i++) {
            into[offset + i] = rows[i][column];
        }
    }

    @Override
    public Kernel.Halves<BinaryFloat> sums(Progression inputs, BinaryFloat[] u, BinaryFloat[] v, Progression outputs) {
        double[][] entries = DigitRow.columns(inputs.count(), length);
        List<Integer> sizes = Team.map(
                2,
                half -> encode(DigitRow.of(residues.bits, half == 0 ? u : v), entries, half * residues.primes.length));
        Kernel.Halves<BinaryFloat> halves =
                new Kernel.Halves<>(new BinaryFloat[outputs.count()], new BinaryFloat[outputs.count()]);
        int tasks = (outputs.count() + BATCH - 1) / BATCH;
        Team.forEach(tasks, t -> {
            int from = t * outputs.count() / tasks;
            double[][] sums = sums(inputs, entries, outputs.part(from, (t + 1) * outputs.count() / tasks));
            decode(sums, 0, sizes.get(0) + cosSize, halves.even(), from);
            decode(sums, residues.primes.length, sizes.get(1) + sinSize, halves.odd(), from);
        });
        return halves;
    }

    private double[][] sums(Progression inputs, double[][] entries, Progression outputs) {
        double[][] open = DigitRow.columns(outputs.count(), length);
        double[][] sums = inputs.count() <= VectorLoops.CAPACITY ? open : DigitRow.columns(open.length, length);
        for (int from = 0; from < inputs.count(); from += CHUNK) {
            int to = Math.min(inputs.count(), from + CHUNK);
            Progression part = inputs.part(from, to);
            for (int j = 0; j < open.length; j++) {
                add(part.times(outputs.get(j), table.length), entries, from, open[j]);
                if (sums != open && (to % VectorLoops.CAPACITY == 0 || to == inputs.count())) {
                    VectorLoops.drain(open[j], primes, reciprocals, 1, sums[j]);
                }
            }
        }
        return sums;
    }

    private void add(Progression angles, double[][] x, int from, double[] sum) {
        int angle = angles.first();
        int i = from;
        for (; i + 3 <= from + angles.count(); i += 3) {
            int second = angles.after(angle, table.length);
            int third = angles.after(second, table.length);
            VectorLoops.addThree(sum, x[i], table[angle], x[i + 1], table[second], x[i + 2], table[third]);
            angle = angles.after(third, table.length);
        }
        for (; i < from + angles.count(); i++) {
            VectorLoops.addOne(sum, x[i], table[angle]);
            angle = angles.after(angle, table.length);
        }
    }

    private void decode(double[][] sums, int offset, int size, BinaryFloat[] into, int from) {
        double[][] remainders = DigitRow.columns(residues.primes.length, sums.length);
        for (int q = 0; q < remainders.length; q++) {
            gather(sums, offset + q, remainders[q], 0);
        }
        System.arraycopy(residues.decode(remainders, size).values(), 0, into, from, sums.length);
    }
}
