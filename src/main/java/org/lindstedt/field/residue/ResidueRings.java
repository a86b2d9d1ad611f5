package org.lindstedt.field.residue;

import org.lindstedt.field.digit.DigitRow;
import org.lindstedt.field.digit.Scratch;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Product;
import org.lindstedt.field.kernel.Kernel.SeriesRing;
import org.lindstedt.field.kernel.Kernel.Tape;

/**
 * Cauchy products of series of {@link DigitRow}s, in exact arithmetic modulo primes. A row goes to its {@link Residues}, from
 * there to the points of an {@link Evaluation}, and onto a {@link ResidueTape}. A {@link ResidueProduct} multiplies and adds
 * the points, and each sum comes back the same way.
 */
public final class ResidueRings {
    /** The width of the rows that are multiplied lane by lane. */
    public static final int LANES = LanewiseEvaluation.WIDTH;

    private final Strips strips;

    /** For rows of that many bits. */
    public ResidueRings(int bits) {
        this.strips = new Strips(new Residues(bits));
    }

    /** The working arrays, which other sums may share. */
    public Scratch.Pool scratch() {
        return strips.scratch;
    }

    /** See {@link Kernel#lanewise}. */
    public SeriesRing lanewise() {
        return new Ring(strips, new LanewiseEvaluation(strips.residues));
    }

    /** See {@link Kernel#fourier}. */
    public SeriesRing fourier(int step, int degree) {
        return new Ring(strips, new FourierEvaluation(strips.residues, step, degree));
    }

    private record Ring(Strips strips, Evaluation evaluation) implements SeriesRing {
        @Override
        public Tape tape() {
            return new ResidueTape(strips, evaluation);
        }

        @Override
        public Product product(Tape left, Tape right) {
            return new ResidueProduct(strips, evaluation, (ResidueTape) left, (ResidueTape) right);
        }
    }
}
