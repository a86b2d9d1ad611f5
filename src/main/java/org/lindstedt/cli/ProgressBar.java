package org.lindstedt.cli;

/** A bar with an estimate of the time left. It shows only on a terminal, and only once a job proves slow. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final long PAUSE_NANOS = 200_000_000;

    private final Console console;
    private final String unit;
    private final int total;
    private final double power;
    private long start = System.nanoTime();
    private long drawn = start + PAUSE_NANOS;
    private int last;
    private int length;

    /** The time to reach step n is taken to grow as that power of n. */
    ProgressBar(Console console, String unit, int total, double power) {
        this.console = console;
        this.unit = unit;
        this.total = total;
        this.power = power;
    }

    synchronized void reached(int step) {
        long now = System.nanoTime();
        start = step < last ? now : start;
        last = step;
        if (console.terminal() && now - drawn > PAUSE_NANOS) {
            drawn = now;
            double done = Math.min(1, Math.pow((double) step / total, power));
            long left = Math.round((double) (now - start) / 1e9 * (1 - done) / done);
            int filled = (int) (WIDTH * done);
            draw("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + unit + " " + step + " of " + total
                    + (done < 0.03 ? "" : ", about " + (left < 120 ? left + " s" : left / 60 + " min") + " left"));
        }
    }

    private void draw(String line) {
        console.err()
                .print("\r" + line + " ".repeat(Math.max(0, length - line.length())) + (line.isEmpty() ? "\r" : ""));
        console.err().flush();
        length = line.length();
    }

    @Override
    public synchronized void close() {
        if (length > 0) {
            draw("");
        }
    }
}
