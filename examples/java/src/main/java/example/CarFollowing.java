package example;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lindstedt.Lindstedt;
import org.lindstedt.Series;
import org.lindstedt.result.Format;

/** Expands the paper's model, saves the series, and gets an orbit from the saved file. */
public final class CarFollowing {
    private CarFollowing() {}

    public static void main(String[] args) throws IOException {
        Series series =
                Lindstedt.read(Path.of("../car-following.ode")).digits(50).expand(100);
        System.out.println("Hopf point at tau = " + series.hopfPoint().value());
        System.out.println("tau_100 = " + series.parameter().get(100));

        Path file = Path.of("target/car-following.json");
        try (Writer out = Files.newBufferedWriter(file)) {
            series.write(Format.JSON, out);
        }
        System.out.println(
                "period at tau = 1.8: " + Series.read(file).orbitAt("1.8").period());
    }
}
