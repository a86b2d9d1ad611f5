package org.lindstedt.algebra.packed;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.DirectRing;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Progression;
import org.lindstedt.parallel.Team;

/**
 * Multiplies Fourier polynomials by convolving their harmonics. That makes an expansion O(N^4), but needs no root of
 * unity. Over all integers k a polynomial is the sum of h_k exp(i k theta) / 2, with h_0 = 2 c_0 and h_-k = conj(c_k); a
 * factor is the h_k that are not zero.
 */
final class ConvolutionRing<T> extends DirectRing<Map<Integer, Complex<T>>> {
    private final Packing<T> packing;
    private final Complexes<T> complexes;

    ConvolutionRing(Packing<T> packing) {
        this.packing = packing;
        this.complexes = packing.complexes();
    }

    @Override
    protected Map<Integer, Complex<T>> factor(int n, Row row) {
        Map<Integer, Complex<T>> h = new TreeMap<>();
        for (int k = 0; k <= n + 1; k++) {
            Complex<T> c = packing.get(row, n + 1, k);
            if (!complexes.isZero(c)) {
                h.put(k, c);
                h.merge(-k, complexes.conjugate(c), complexes::add);
            }
        }
        return h;
    }

    @Override
    protected Row sum(int n, List<Map<Integer, Complex<T>>> left, List<Map<Integer, Complex<T>>> right) {
        Progression harmonics = packing.harmonics(n + 2);
        List<Complex<T>> lanes = Team.map(harmonics.count(), lane -> harmonic(harmonics.get(lane), left, right));
        return packing.kernel().row(lanes.toArray(complexes::newArray));
    }

    private Complex<T> harmonic(int k, List<Map<Integer, Complex<T>>> left, List<Map<Integer, Complex<T>>> right) {
        ComplexSum<T> sum =
                new ComplexSum<>(complexes, left.stream().mapToInt(Map::size).sum());
        for (int i = 0; i < left.size(); i++) {
            Map<Integer, Complex<T>> other = right.get(i);
            left.get(i).forEach((j, h) -> sum.add(h, other.getOrDefault(k - j, complexes.zero())));
        }
        Complex<T> c = complexes.scale(sum.value(), packing.field().valueOf(new BigDecimal(k == 0 ? "0.25" : "0.5")));
        return k == 0 ? complexes.real(c.re()) : c;
    }
}
