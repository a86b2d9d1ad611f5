import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lindstedt.Lindstedt;
import org.lindstedt.Series;

/** Checks the digits at orders that take too long for a test, and fails if one is wrong. */
public final class HighOrderCheck {
    private static final int DIGITS = 100;

    private HighOrderCheck() {}

    public static void main(String[] args) {
        Lindstedt car = Lindstedt.read(Path.of("examples/car-following.ode"));
        Series series = car.digits(DIGITS).expand(1000);
        Series finer = car.digits(DIGITS + 30).expand(1000);
        double worst = 0;
        for (int j = 0; j <= series.order(); j++) {
            worst = Math.max(
                    worst,
                    error(
                            series.parameter().subList(j, j + 1),
                            finer.parameter().subList(j, j + 1)));
            worst = Math.max(
                    worst, error(series.omega().subList(j, j + 1), finer.omega().subList(j, j + 1)));
            worst = Math.max(
                    worst,
                    error(series.period().subList(j, j + 1), finer.period().subList(j, j + 1)));
            for (String variable : series.variables()) {
                worst = Math.max(worst, error(harmonics(series, variable, j), harmonics(finer, variable, j)));
            }
        }
        report(
                worst <= 1,
                "Order 1000 differs from a run with 30 more digits by " + (float) worst + " of a last digit");

        List<BigDecimal> period = Lindstedt.read(Path.of("examples/kaplan-yorke.ode"))
                .digits(DIGITS)
                .expand(500)
                .period();
        long zeros = period.stream().filter(term -> term.signum() == 0).count();
        report(
                period.get(0).compareTo(BigDecimal.valueOf(4)) == 0 && zeros == 500,
                "Kaplan and Yorke's period is " + period.get(0).stripTrailingZeros() + " and " + zeros + " zeros");
    }

    private static List<BigDecimal> harmonics(Series series, String variable, int j) {
        List<BigDecimal> both = new ArrayList<>(series.cos(variable, j));
        both.addAll(series.sin(variable, j));
        return both;
    }

    /** The largest difference, in units of the last promised digit of the largest value. */
    private static double error(List<BigDecimal> values, List<BigDecimal> truth) {
        BigDecimal size = BigDecimal.ZERO;
        BigDecimal error = BigDecimal.ZERO;
        for (int i = 0; i < values.size(); i++) {
            size = size.max(truth.get(i).abs());
            error = error.max(values.get(i).subtract(truth.get(i)).abs());
        }
        if (size.signum() == 0) {
            return error.signum() == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return error.scaleByPowerOfTen(DIGITS - size.precision() + size.scale()).doubleValue();
    }

    private static void report(boolean holds, String finding) {
        if (!holds) {
            throw new AssertionError(finding);
        }
        System.out.println(finding + ".");
    }
}
