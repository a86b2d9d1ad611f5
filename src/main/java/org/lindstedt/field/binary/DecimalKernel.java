package org.lindstedt.field.binary;

import org.lindstedt.field.Field;
import org.lindstedt.field.kernel.ConvertingKernel;
import org.lindstedt.field.kernel.Kernel;

/** The tuned kernel for the built-in fields of decimals. */
public final class DecimalKernel {
    private DecimalKernel() {}

    /**
     * It rounds to the field's precision and no further, because the error of one run is inferred from that of another by
     * the ratio of their precisions.
     */
    public static <T> Kernel<T> of(Field<T> decimals) {
        int digits = decimals.digits();
        return new ConvertingKernel<>(decimals, new BinaryField(digits), BinaryField.kernel(BinaryField.bits(digits)));
    }
}
