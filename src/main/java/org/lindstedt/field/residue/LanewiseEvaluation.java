package org.lindstedt.field.residue;

import org.lindstedt.field.kernel.Kernel.Row;

/** For products lane by lane. Modulo a prime with a root i of -1, the points of a + i b are a + i b and a - i b. The reach of a row is its extent. */
final class LanewiseEvaluation implements Evaluation {
    static final int WIDTH = BLOCK / 2;

    private final Modulus[] moduli;

    LanewiseEvaluation(Residues residues) {
        this.moduli = residues.moduli;
    }

    @Override
    public int width(int degree) {
        return WIDTH;
    }

    @Override
    public int reach(int degree, Row row) {
        return row.extent();
    }

    @Override
    public int reach(int left, int right) {
        return Math.min(left, right);
    }

    @Override
    public int blocks(int degree, int reach) {
        return 1;
    }

    @Override
    public int likelyBlocks(int degree, int reach) {
        return 1;
    }

    @Override
    public int capacity() {
        return 1;
    }

    @Override
    public int growth(int degree) {
        return 1;
    }

    @Override
    public Transform transform(int degree, int reach) {
        return new Conjugates(moduli, reach);
    }

    private record Conjugates(Modulus[] moduli, int extent) implements Transform {
        @Override
        public void evaluate(int q, double[] parts, double weight, double[][] points) {
            Modulus modulus = moduli[q];
            double turned = modulus.reduce(weight * modulus.i);
            double[] block = points[0];
            for (int j = 0; j < 2 * extent; j += 2) {
                double re = parts[j] * weight;
                double im = parts[j + 1] * turned;
                block[j] = re + im;
                block[j + 1] = re - im;
            }
            modulus.reduce(block);
        }

        @Override
        public void interpolate(int q, double[][] points, double weight, double[] parts) {
            Modulus modulus = moduli[q];
            double half = modulus.reduce(weight * modulus.half);
            double turned = modulus.reduce(-half * modulus.i);
            double[] block = points[0];
            for (int j = 0; j < 2 * extent; j += 2) {
                parts[j] = (block[j] + block[j + 1]) * half;
                parts[j + 1] = (block[j] - block[j + 1]) * turned;
            }
            modulus.reduce(parts);
        }

        @Override
        public void extrapolate(int q, double[][] points, int from) {
            throw new IllegalStateException("one block is all that there is");
        }
    }
}
