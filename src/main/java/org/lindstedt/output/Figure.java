package org.lindstedt.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.lindstedt.field.decimal.Notation;

/**
 * A plot, as data. {@link Svg} draws it to a file, and the report's script draws it on the page.
 *
 * @param logarithmic whether y holds base-10 logarithms
 * @param square whether both axes have one scale
 */
public record Figure(
        String title, String xLabel, String yLabel, boolean logarithmic, boolean square, List<Curve> curves) {
    enum Style {
        SOLID,
        DASHED,
        DOTS,
        CROSSES
    }

    /** A curve breaks at a NaN. One with an empty name is left out of the legend. */
    record Curve(String name, int colour, Style style, double[] x, double[] y) {}

    void json(Json json) throws IOException {
        json.name("title").text(title).name("x").text(xLabel).name("y").text(yLabel);
        json.name("log").flag(logarithmic).name("square").flag(square);
        json.name("curves").objects(curves, (j, curve) -> {
            j.name("name")
                    .text(curve.name)
                    .name("colour")
                    .text(Svg.colour(curve.colour))
                    .name("style")
                    .text(curve.style.name());
            j.name("x").raw(numbers(curve.x)).name("y").raw(numbers(curve.y));
        });
    }

    private static String numbers(double[] values) {
        return Arrays.stream(values)
                .mapToObj(v -> Double.isFinite(v) ? Notation.of(v, 9) : "null")
                .collect(Collectors.joining(",", "[", "]"));
    }
}
