package org.lindstedt.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one library call. The caller is the first of them; the others start when there is work to share and
 * end before the call returns. Tasks may nest, and a thread that waits for its tasks helps with others meanwhile.
 *
 * <p>An order of the recursion is several loops of a few hundred microseconds, less than it takes to wake a parked
 * thread twice, so an idle thread stays awake for a while before it parks. It yields, which leaves its core to the
 * compiler when that has work.
 */
public final class Team {
    private static final ThreadLocal<Team> CURRENT = new ThreadLocal<>();
    private static final long AWAKE_NANOS = 2_000_000;
    /** More than one, because a thread may join a loop late. */
    private static final int RANGES_PER_THREAD = 4;

    private final Thread caller = Thread.currentThread();
    private final int size;
    private final List<Thread> workers = new ArrayList<>();
    private final Queue<Loop> loops = new ConcurrentLinkedQueue<>();
    private final Queue<Thread> parked = new ConcurrentLinkedQueue<>();
    private volatile boolean finished;

    private Team(int size) {
        this.size = size;
    }

    /** Runs the job on the calling thread, with that many threads (0: all cores) for its loops. A nested job keeps the team. */
    public static <R> R run(int threads, Supplier<R> job) {
        if (CURRENT.get() != null) {
            return job.get();
        }
        Team team = new Team(threads == 0 ? Runtime.getRuntime().availableProcessors() : threads);
        CURRENT.set(team);
        try {
            return job.get();
        } finally {
            CURRENT.remove();
            team.disband();
        }
    }

    /** Runs task(0) ... task(count - 1), in any order. If some fail, the failure of the first is thrown. */
    public static void forEach(int count, IntConsumer task) {
        Team team = CURRENT.get();
        if (team == null || team.size == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
        } else {
            team.share(new Loop(count, task));
        }
    }

    /** Work on the indices from ... to - 1. */
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Cuts 0 ... count - 1 into at most that many ranges, and into no more than the threads can use. */
    public static void forRanges(int count, long most, RangeTask task) {
        Team team = CURRENT.get();
        int useful = team == null || team.size == 1 ? 1 : RANGES_PER_THREAD * team.size;
        int ranges = (int) Math.max(1, Math.min(most, Math.min(count, useful)));
        forEach(ranges, r -> task.run(r * count / ranges, (r + 1) * count / ranges));
    }

    public static void all(Runnable... tasks) {
        forEach(tasks.length, i -> tasks[i].run());
    }

    /** The results of the tasks, in their order. */
    public static <R> List<R> map(int count, IntFunction<R> task) {
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return results;
    }

    /** The same as a {@link Stage}, which counts the tasks by that unit. */
    public static <R> List<R> map(String unit, int count, IntFunction<R> task) {
        try (Stage stage = Stage.counting(unit, count, 1)) {
            stage.reached(0);
            return map(count, i -> {
                R result = task.apply(i);
                stage.advance();
                return result;
            });
        }
    }

    /** Throws if the caller has been interrupted, and leaves its interrupt flag set. */
    public static void checkInterrupt() {
        Team team = CURRENT.get();
        if ((team == null ? Thread.currentThread() : team.caller).isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }

    private void share(Loop loop) {
        loops.add(loop);
        recruit(loop.count - 1);
        loop.work();
        loops.remove(loop);
        helpUntil(loop::isDone);
        loop.rethrow();
    }

    private synchronized void recruit(int wanted) {
        for (int i = 0; i < wanted; i++) {
            Thread idle = parked.poll();
            if (idle != null) {
                LockSupport.unpark(idle);
            } else if (workers.size() < size - 1) {
                Thread worker = new Thread(this::serve, "lindstedt-" + (workers.size() + 1));
                worker.setDaemon(true);
                workers.add(worker);
                worker.start();
            } else {
                return;
            }
        }
    }

    private void serve() {
        CURRENT.set(this);
        helpUntil(() -> finished);
    }

    @SuppressWarnings("ThreadPriorityCheck") // only the speed depends on the scheduler
    private void helpUntil(BooleanSupplier done) {
        long idleSince = System.nanoTime();
        while (!done.getAsBoolean()) {
            Loop loop = loops.peek();
            if (loop != null) {
                loop.work();
                loops.remove(loop);
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < AWAKE_NANOS) {
                Thread.yield();
            } else {
                parked.add(Thread.currentThread());
                if (loops.isEmpty() && !done.getAsBoolean()) {
                    LockSupport.park();
                }
                parked.remove(Thread.currentThread());
                idleSince = System.nanoTime();
            }
        }
    }

    private void disband() {
        finished = true;
        boolean interrupted = false;
        for (Thread worker : workers) {
            LockSupport.unpark(worker);
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Loop {
        private final Thread owner = Thread.currentThread();
        private final @Nullable Stage stage = Stage.current();
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger started = new AtomicInteger();
        private final AtomicInteger ended = new AtomicInteger();
        private volatile int firstFailed = Integer.MAX_VALUE;
        private @Nullable Throwable failure;

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        void work() {
            Stage own = Stage.current();
            Stage.resume(stage);
            for (int i = started.getAndIncrement(); i < count; i = started.getAndIncrement()) {
                try {
                    if (i < firstFailed) {
                        task.accept(i);
                    }
                } catch (Throwable e) {
                    fail(i, e);
                }
                if (ended.incrementAndGet() == count && owner != Thread.currentThread()) {
                    LockSupport.unpark(owner);
                }
            }
            Stage.resume(own);
        }

        private synchronized void fail(int index, Throwable cause) {
            if (index < firstFailed) {
                firstFailed = index;
                failure = cause;
            }
        }

        boolean isDone() {
            return ended.get() == count;
        }

        synchronized void rethrow() {
            if (failure instanceof RuntimeException e) {
                throw e;
            } else if (failure instanceof Error e) {
                throw e;
            } else if (failure != null) {
                throw new IllegalStateException(failure);
            }
        }
    }
}
