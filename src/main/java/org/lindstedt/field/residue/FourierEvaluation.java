package org.lindstedt.field.residue;

import java.util.List;
import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.VectorLoops;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/**
 * For products of real Fourier polynomials. With z = exp(i theta), one of degree d is the sum of f_k z^k over k = -d ... d,
 * where f_0 = c_0, f_k = c_k / 2 and f_-k is its conjugate. So it is z^-d times an ordinary polynomial in w = z^step.
 * Modulo a prime with a root i of -1 the coefficients of that are residues, and its points are its values on {@link Cosets}.
 * The reach of a row is its highest harmonic that is not zero, and the coefficients in w end that far from their middle.
 */
final class FourierEvaluation implements Evaluation {
    private final Modulus[] moduli;
    private final int step;
    private final int capacity;
    private final List<Cosets> cosets;

    /** For polynomials up to that degree, whose harmonics lie that step apart. */
    FourierEvaluation(Residues residues, int step, int degree) {
        this.moduli = residues.moduli;
        this.step = step;
        this.capacity = blocks(degree, degree);
        this.cosets = Team.map(moduli.length, q -> new Cosets(moduli[q], capacity));
    }

    @Override
    public int width(int degree) {
        return Progression.harmonics(degree, step).count();
    }

    @Override
    public int reach(int degree, Row row) {
        return Progression.harmonics(degree, step).get(Math.max(0, row.extent() - 1));
    }

    @Override
    public int reach(int left, int right) {
        return left + right;
    }

    private int chunk(int degree, int harmonic) {
        return (degree + harmonic) / step / BLOCK;
    }

    @Override
    public int blocks(int degree, int reach) {
        return chunk(degree, reach) - chunk(degree, -reach) + 1;
    }

    /**
     * The first rows are cheap to extrapolate later, if the run gets that far. Once the highest harmonics fall below the last
     * digit, the reach grows only slowly.
     */
    @Override
    public int likelyBlocks(int degree, int reach) {
        if (blocks(degree, degree) == 1) {
            return 1;
        }
        return reach == degree ? capacity : Math.min(capacity, 4 * reach / step / BLOCK + 3);
    }

    @Override
    public int capacity() {
        return capacity;
    }

    /** A harmonic is twice a sum of fewer products than there are coefficients, and no |f_k| exceeds the size of its row. */
    @Override
    public int growth(int degree) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(2 * degree / step + 1) + 1;
    }

    @Override
    public Transform transform(int degree, int reach) {
        return new OnCosets(degree, reach);
    }

    private final class OnCosets implements Transform {
        private final int extent;
        /** The first chunk that is not zero. */
        private final int first;
        /** From its start, the powers of w of the lowest harmonic and of its negative. They are the same for the mean. */
        private final int up;

        private final int down;
        /** The coefficients, a block at a time. */
        private final double[][] chunks;

        private final double[] spare = new double[VectorLoops.aligned(BLOCK)];

        OnCosets(int degree, int reach) {
            this.extent = width(reach);
            this.first = chunk(degree, -reach);
            this.up = (degree + degree % step) / step - first * BLOCK;
            this.down = (degree - degree % step) / step - first * BLOCK;
            this.chunks = DigitRow.columns(blocks(degree, reach), BLOCK);
        }

        @Override
        public int extent() {
            return extent;
        }

        @Override
        public void evaluate(int q, double[] parts, double weight, double[][] points) {
            Modulus modulus = moduli[q];
            double half = modulus.reduce(weight * modulus.half);
            double turned = modulus.reduce(half * modulus.i);
            for (int lane = 0; lane < extent; lane++) {
                double re = parts[2 * lane] * half;
                double im = parts[2 * lane + 1] * turned;
                set(up + lane, re + im);
                set(down - lane, re - im);
            }
            if (up == down) {
                set(up, parts[0] * weight);
            }
            for (double[] chunk : chunks) {
                modulus.reduce(chunk);
            }
            cosets.get(q).evaluate(chunks, first, points, 0, spare);
        }

        private void set(int power, double value) {
            chunks[power >>> Cosets.STAGES][power & (BLOCK - 1)] = value;
        }

        private double get(int power) {
            return chunks[power >>> Cosets.STAGES][power & (BLOCK - 1)];
        }

        @Override
        public void interpolate(int q, double[][] points, double weight, double[] parts) {
            Modulus modulus = moduli[q];
            double turned = modulus.reduce(-weight * modulus.i);
            cosets.get(q).interpolate(points, chunks, first, spare);
            for (int lane = 0; lane < extent; lane++) {
                double positive = get(up + lane);
                double negative = get(down - lane);
                parts[2 * lane] = (positive + negative) * weight;
                parts[2 * lane + 1] = (positive - negative) * turned;
            }
            if (up == down) {
                parts[0] = get(up) * weight;
            }
            modulus.reduce(parts);
        }

        @Override
        public void extrapolate(int q, double[][] points, int from) {
            cosets.get(q).interpolate(points, chunks, first, spare);
            cosets.get(q).evaluate(chunks, first, points, from, spare);
        }
    }
}
