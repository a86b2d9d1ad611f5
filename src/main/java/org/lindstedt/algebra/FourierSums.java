package org.lindstedt.algebra;

import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Progression;

/** Sums against the cosines and the sines of the multiples of 2 pi / n. */
interface FourierSums<T> {
    /** For each j of the outputs, the sums over i of u[i] cos[j k] and of v[i] sin[j k], where k is input i. */
    Halves<T> sums(Progression inputs, T[] u, T[] v, Progression outputs);

    /** The sums against the cosines, and those against the sines. */
    record Halves<T>(T[] even, T[] odd) {}

    /** Term by term, against a multiple of the n-th roots of unity. */
    static <T> FourierSums<T> direct(Field<T> field, Complex<T>[] roots, T scale) {
        T[] cos = Vectors.of(field, roots.length, k -> field.multiply(scale, roots[k].re()));
        T[] sin = Vectors.of(field, roots.length, k -> field.multiply(scale, roots[k].im()));
        return (inputs, u, v, outputs) ->
                new Halves<>(against(field, cos, inputs, u, outputs), against(field, sin, inputs, v, outputs));
    }

    private static <T> T[] against(Field<T> field, T[] table, Progression inputs, T[] weights, Progression outputs) {
        T[] wave = field.newArray(weights.length);
        return Vectors.of(field, outputs.count(), j -> {
            for (int i = 0; i < wave.length; i++) {
                wave[i] = table[inputs.get(i) * outputs.get(j) % table.length];
            }
            return field.dot(weights, wave, wave.length);
        });
    }
}
