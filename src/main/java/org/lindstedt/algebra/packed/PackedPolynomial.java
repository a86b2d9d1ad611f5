package org.lindstedt.algebra.packed;

import java.util.List;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.kernel.Kernel;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;

/** A {@link FourierPolynomial} that stays in the kernel's own form between two bulk operations. */
public record PackedPolynomial<T>(Packing<T> packing, int degree, Row row) {
    public static <T> PackedPolynomial<T> of(Packing<T> packing, FourierPolynomial<T> polynomial) {
        return new PackedPolynomial<>(packing, polynomial.degree(), packing.pack(polynomial));
    }

    public Complex<T> harmonic(int k) {
        return packing.get(row, degree, k);
    }

    /** The same with another c_k, which must be zero if the packing skips that harmonic. */
    public PackedPolynomial<T> with(int k, Complex<T> harmonic) {
        Kernel<T> kernel = packing.kernel();
        Progression harmonics = packing.harmonics(degree);
        int lane = harmonics.indexOf(k);
        if (lane < 0) {
            return this;
        }
        Row changed = kernel.join(List.of(
                kernel.slice(row, 0, lane),
                packing.row(new Progression(k, 1, 1), any -> harmonic),
                kernel.slice(row, lane + 1, harmonics.count())));
        return new PackedPolynomial<>(packing, degree, changed);
    }

    public FourierPolynomial<T> unpacked() {
        return packing.unpack(row, degree);
    }
}
