import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lindstedt.Lindstedt;

/**
 * Times one thread against two in turns, once the compiler has finished and no longer takes the second core. Two jobs
 * that share nothing show how much the machine has to give.
 */
public final class ThreadGain {
    private static final int WARM_UPS = 3;
    private static final int ROUNDS = 7;

    private ThreadGain() {}

    public static void main(String[] args) {
        Lindstedt car = Lindstedt.read(Path.of("examples/car-following.ode")).digits(100);
        double[] shared = new double[WARM_UPS + ROUNDS];
        double[] separate = new double[shared.length];
        for (int round = 0; round < shared.length; round++) {
            double two = nanoseconds(car.threads(2), 1);
            double one = nanoseconds(car.threads(1), 1);
            shared[round] = one / two;
            separate[round] = 2 * one / nanoseconds(car.threads(1), 2);
        }
        System.out.println("In a warm JVM, two threads are " + summary(shared) + " times as fast as one.");
        System.out.println("Two separate jobs at once gain " + summary(separate) + ".");
    }

    private static double nanoseconds(Lindstedt model, int jobs) {
        System.gc();
        long start = System.nanoTime();
        IntStream.range(0, jobs).parallel().forEach(job -> model.expand(400));
        return System.nanoTime() - start;
    }

    private static String summary(double[] gains) {
        Arrays.sort(gains, WARM_UPS, gains.length);
        return String.format(
                "%.2f (%.2f to %.2f)", gains[WARM_UPS + ROUNDS / 2], gains[WARM_UPS], gains[gains.length - 1]);
    }
}
