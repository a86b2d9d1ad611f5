import java.nio.file.Path;
import java.util.Arrays;
import org.lindstedt.Lindstedt;

/** Times one thread against two in turns, once the compiler has finished and no longer takes the second core. */
public final class ThreadGain {
    private static final int WARM_UPS = 4;
    private static final int ROUNDS = 9;

    private ThreadGain() {}

    public static void main(String[] args) {
        Lindstedt car = Lindstedt.read(Path.of("examples/car-following.ode")).digits(100);
        double[] gains = new double[WARM_UPS + ROUNDS];
        Arrays.setAll(gains, round -> nanoseconds(car.threads(1)) / nanoseconds(car.threads(2)));
        Arrays.sort(gains, WARM_UPS, gains.length);
        System.out.printf(
                "In a warm JVM, two threads are %.2f times as fast as one (%.2f to %.2f).%n",
                gains[WARM_UPS + ROUNDS / 2], gains[WARM_UPS], gains[gains.length - 1]);
    }

    private static double nanoseconds(Lindstedt model) {
        long start = System.nanoTime();
        model.expand(400);
        return System.nanoTime() - start;
    }
}
