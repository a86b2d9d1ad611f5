package org.lindstedt.recursion.taylor;

import java.util.Map;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;

/** A sparse linear combination. */
record LinearCombination<T>(int[] indices, T[] weights) {
    static <T> LinearCombination<T> of(Field<T> field, Map<Integer, T> terms) {
        return new LinearCombination<>(
                terms.keySet().stream().mapToInt(i -> i).toArray(),
                terms.values().toArray(field::newArray));
    }

    boolean isEmpty() {
        return indices.length == 0;
    }

    Complex<T> apply(Complexes<T> complexes, Complex<T>[] values) {
        Field<T> field = complexes.reals();
        T[] re = field.newArray(indices.length);
        T[] im = field.newArray(indices.length);
        for (int i = 0; i < indices.length; i++) {
            re[i] = values[indices[i]].re();
            im[i] = values[indices[i]].im();
        }
        return new Complex<>(field.dot(weights, re, re.length), field.dot(weights, im, im.length));
    }
}
