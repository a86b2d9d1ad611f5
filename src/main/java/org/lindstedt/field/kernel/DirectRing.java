package org.lindstedt.field.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.kernel.Kernel.Product;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.field.kernel.Kernel.Tape;

/**
 * Cauchy products as they are defined: each coefficient is one sum, computed when it is asked for.
 *
 * @param <F> the form in which a row is a factor, such as its values on a grid
 */
public abstract class DirectRing<F> implements Kernel.SeriesRing {
    /** The factor for row n of a tape, which is not zero. */
    protected abstract F factor(int n, Row row);

    /** Row n of a product, as the sum of left[i] right[i]. */
    protected abstract Row sum(int n, List<F> left, List<F> right);

    @Override
    public final Tape tape() {
        return new Factors();
    }

    @Override
    @SuppressWarnings("unchecked") // the tapes are this ring's own
    public final Product product(Tape left, Tape right) {
        List<@Nullable F> a = ((Factors) left).factors;
        List<@Nullable F> b = ((Factors) right).factors;
        return (n, last) -> {
            List<F> lefts = new ArrayList<>(n + 1);
            List<F> rights = new ArrayList<>(n + 1);
            for (int i = Math.max(0, n + 1 - b.size()); i <= Math.min(n, a.size() - 1); i++) {
                F x = a.get(i);
                F y = b.get(n - i);
                if (x != null && y != null) {
                    lefts.add(x);
                    rights.add(y);
                }
            }
            return sum(n, lefts, rights);
        };
    }

    private final class Factors implements Tape {
        private final List<Row> rows = new ArrayList<>();
        /** Null for a row of zeros. */
        private final List<@Nullable F> factors = new ArrayList<>();

        @Override
        public void set(int n, Row row) {
            F factor = row.isZero() ? null : factor(n, row);
            if (n == rows.size()) {
                rows.add(row);
                factors.add(factor);
            } else {
                rows.set(n, row);
                factors.set(n, factor);
            }
        }

        @Override
        public Row get(int n) {
            return rows.get(n);
        }
    }
}
