package org.lindstedt;

import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.InputException;
import org.lindstedt.output.SweepWriter;
import org.lindstedt.parallel.Team;
import org.lindstedt.result.CriticalityChange;
import org.lindstedt.result.Format;
import org.lindstedt.study.SweepPlan;
import org.lindstedt.study.SweepRun;

/**
 * The Hopf point and its series over a range of a second parameter, on one Hopf branch. Immutable and thread-safe, and
 * serializable so that a cluster can run its {@linkplain #shard shards}.
 */
public final class Sweep implements Serializable {
    private static final long serialVersionUID = 1;

    /** What to compute. */
    private final SweepPlan plan;
    /** The number of threads, or 0 for all cores. */
    private final int threads;

    /**
     * The outcome at one value. Exactly one of the series and the error is null.
     *
     * @param index its place in the whole sweep, from 0
     * @param at the value
     * @param series the series there
     * @param error why there is none
     * @param restarted whether the branch ended before this value, so that its Hopf point was sought afresh
     */
    public record Point(
            int index,
            BigDecimal at,
            @Nullable Series series,
            @Nullable String error,
            boolean restarted) implements Serializable {}

    Sweep(SweepPlan plan, int threads) {
        this.plan = plan;
        this.threads = threads;
    }

    /**
     * {@return the part of the whole sweep that has every count-th point} The shards together equal the whole.
     *
     * @param shard which part, from 1
     * @param count the number of parts
     * @throws InputException if this is a shard already
     */
    public Sweep shard(int shard, int count) {
        return new Sweep(plan.shard(shard, count), threads);
    }

    /** {@return the points in their order; one that fails is recorded and the rest go on} */
    public List<Point> run() {
        List<Point> points = new ArrayList<>();
        run(points::add);
        return points.stream().sorted(Comparator.comparingInt(Point::index)).toList();
    }

    /**
     * Computes the points on all threads.
     *
     * @param listener gets each point as it is finished, one at a time and on any thread
     */
    public void run(Consumer<Point> listener) {
        Object turn = new Object();
        Team.<Boolean>run(threads, () -> {
            new SweepRun(plan).run(index -> true, outcome -> {
                Series series = outcome.series() == null ? null : new Series(outcome.series(), threads);
                synchronized (turn) {
                    listener.accept(
                            new Point(outcome.index(), outcome.at(), series, outcome.error(), outcome.restarted()));
                }
            });
            return true;
        });
    }

    /** {@return where the criticality changes, found by bisection between neighbouring points} */
    public List<CriticalityChange> criticalityChanges() {
        return Team.run(threads, new SweepRun(plan)::changes);
    }

    /**
     * Runs the sweep and writes it as the command does, each point as soon as those before it are done.
     *
     * @param format the form
     * @param out where to write; it is not closed
     * @throws IOException if writing fails
     */
    public void write(Format format, Writer out) throws IOException {
        Result.inTeam(threads, () -> SweepWriter.write(plan, format, out, null, done -> {}));
    }

    /**
     * Runs the sweep and writes it so that it can be resumed.
     *
     * @param format the form
     * @param out where to write; it is not closed
     * @param journal a file that records each point as it is finished. If it holds points of this very sweep,
     *     they are not computed again. Delete it once the output is safe.
     * @param progress hears how many points are done, starting with those in the journal
     * @throws IOException if writing fails
     */
    public void write(Format format, Writer out, Path journal, IntConsumer progress) throws IOException {
        Result.inTeam(threads, () -> SweepWriter.write(plan, format, out, journal, progress));
    }
}
