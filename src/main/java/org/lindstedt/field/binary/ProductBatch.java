package org.lindstedt.field.binary;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.parallel.Team;

/**
 * Cache blocking: terms of Cauchy products whose rows fit the cache together, one pair of {@linkplain StripLayout strips}
 * at a time. The rows are copied off their tapes into arrays, which share one index and one alignment, and each is then
 * used many times.
 */
final class ProductBatch {
    /** The products of strips that make a task worth giving to another thread. */
    private static final int TASK = 4_000;

    private final StripLayout strips;
    private final List<Segment> segments = new ArrayList<>();
    private final List<Job> jobs = new ArrayList<>();
    private int rows;
    private int terms;

    /** The terms a_i b_(n-i) for i in from ... to - 1, times a small factor. Their sum is exact in a double. */
    static final class Run {
        final int n;
        final int from;
        final int factor;
        final ResidueSum part;
        int to;

        Run(int n, int from, int factor, ResidueSum part) {
            this.n = n;
            this.from = from;
            this.factor = factor;
            this.part = part;
        }
    }

    /** Rows from ... to - 1 of a tape, with row i at index base + i among all the rows of the batch. */
    private static final class Segment {
        final ResidueTape tape;
        final boolean left;
        int from = Integer.MAX_VALUE;
        int to;
        int base;

        Segment(ResidueTape tape, boolean left) {
            this.tape = tape;
            this.left = left;
        }
    }

    /** A run, and perhaps one of the next row. */
    private record Job(
            Segment a, Segment b, Run run, @Nullable Run next) {}

    ProductBatch(StripLayout strips) {
        this.strips = strips;
    }

    /** Adds the runs of one row of a product, and those of the next row. */
    void add(ResidueTape left, ResidueTape right, List<Run> runs, List<Run> next) {
        for (int r = 0; r < Math.max(runs.size(), next.size()); r++) {
            Run first = r < runs.size() ? runs.get(r) : next.get(r);
            Job job = new Job(
                    segment(left, true),
                    segment(right, false),
                    first,
                    r < Math.min(runs.size(), next.size()) ? next.get(r) : null);
            cover(job, first);
            if (job.next != null) {
                cover(job, job.next);
            }
            jobs.add(job);
        }
    }

    private Segment segment(ResidueTape tape, boolean left) {
        for (int s = 0; s < segments.size(); s++) {
            if (segments.get(s).tape == tape && segments.get(s).left == left) {
                return segments.get(s);
            }
        }
        segments.add(new Segment(tape, left));
        return segments.get(segments.size() - 1);
    }

    private void cover(Job job, Run run) {
        widen(job.a, run.from, run.to);
        widen(job.b, run.n - run.to + 1, run.n - run.from + 1);
        terms += run.to - run.from;
    }

    private void widen(Segment segment, int from, int to) {
        rows -= Math.max(0, segment.to - segment.from);
        segment.from = Math.min(segment.from, from);
        segment.to = Math.max(segment.to, to);
        rows += segment.to - segment.from;
    }

    int rows() {
        return rows;
    }

    /** Adds every run to its part, and leaves the batch empty. */
    void flush() {
        int first = 2;
        for (Segment segment : segments) {
            segment.base = first - segment.from;
            first += segment.to - segment.from;
        }
        int pairs = strips.count / 2;
        int tasks = (int) Math.min(pairs, ((long) terms * strips.count + TASK - 1) / TASK);
        Team.forEach(tasks, t -> work(2 * (t * pairs / tasks), 2 * ((t + 1) * pairs / tasks)));
        segments.clear();
        jobs.clear();
        rows = 0;
        terms = 0;
    }

    private void work(int fromStrip, int toStrip) {
        try (StripLayout.Scratch scratch = strips.borrow()) {
            scratch.reserve(rows + 2);
            work(fromStrip, toStrip, scratch.even, scratch.odd);
        }
    }

    private void work(int fromStrip, int toStrip, double[][] even, double[][] odd) {
        for (int strip = fromStrip; strip < toStrip; strip += 2) {
            for (int s = 0; s < segments.size(); s++) {
                load(segments.get(s), strip, even, odd);
            }
            for (int j = 0; j < 2 * jobs.size(); j++) {
                int half = j / jobs.size();
                multiply(jobs.get(j - half * jobs.size()), half == 0 ? even : odd, strip + half);
            }
        }
    }

    private static void load(Segment segment, int strip, double[][] even, double[][] odd) {
        for (int i = segment.from; i < segment.to; i++) {
            segment.tape.load(i, strip, even[segment.base + i], odd[segment.base + i]);
        }
    }

    /** The first two of the arrays are the accumulators. Where the two runs overlap they go together. */
    private static void multiply(Job job, double[][] x, int strip) {
        Run run = job.run;
        Run next = job.next;
        int from = next == null ? 0 : Math.max(run.from, next.from);
        int to = next == null ? 0 : Math.max(from, Math.min(run.to, next.to));
        VectorLoops.convolve(x[0], x[1], x, job.a.base + from, x, job.b.base + run.n - from, to - from);
        finish(job, run, from, to, x, x[0], strip);
        if (next != null) {
            finish(job, next, from, to, x, x[1], strip);
        }
    }

    /** Adds the terms of a run outside from ... to - 1, and moves the sum to its part. */
    private static void finish(Job job, Run run, int from, int to, double[][] x, double[] sum, int strip) {
        int a = job.a.base;
        int b = job.b.base + run.n;
        int rest = Math.max(to, run.from);
        VectorLoops.convolve(sum, x, a + run.from, x, b - run.from, Math.min(from, run.to) - run.from);
        VectorLoops.convolve(sum, x, a + rest, x, b - rest, run.to - rest);
        run.part.drain(sum, run.factor, strip);
    }
}
