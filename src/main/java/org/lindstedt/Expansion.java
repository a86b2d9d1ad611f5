package org.lindstedt;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.lindstedt.error.InputException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.Expander;

/**
 * An expansion that can be carried to higher orders without starting again. It holds the working memory of the
 * recursion, so let it go when you are done. Calls on one expansion take turns.
 *
 * <p>Interrupting the calling thread stops the work between two orders with a {@link CancellationException}; a later call
 * goes on from there.
 */
public final class Expansion {
    private final Expander expander;
    private final int threads;

    Expansion(Expander expander, int threads) {
        this.expander = expander;
        this.threads = threads;
    }

    /**
     * {@return the series to that order}
     *
     * @param order the order
     * @throws MathematicsException if an assumption of the method fails
     * @throws InputException if the job cannot fit in the heap
     */
    public Series extendTo(int order) {
        return extendTo(order, reached -> {});
    }

    /**
     * {@return the series to that order}
     *
     * @param order the order
     * @param progress hears of each order as it is finished, on any thread; the orders start again if the working
     *     precision has to be raised
     * @throws MathematicsException if an assumption of the method fails
     * @throws InputException if the job cannot fit in the heap
     */
    public synchronized Series extendTo(int order, IntConsumer progress) {
        return new Series(Team.run(threads, () -> expander.extendTo(order, progress)), threads);
    }
}
