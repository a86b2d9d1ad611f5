package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.error.InputException;
import org.lindstedt.output.SeriesReader;
import org.lindstedt.result.Format;
import org.lindstedt.result.Language;

/** A saved series always opens, and is used only if it fits its model. */
class EditedSeriesTest {
    private static final String WRIGHT = Examples.model("wright").expand(12).toString(Format.JSON);

    private static String saved(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources", name + ".json"));
    }

    private static String edited(String json, String old, String replacement) {
        assertTrue(json.contains(old), old);
        return json.replace(old, replacement);
    }

    private static void assertRefusedInUse(String json, String cause) {
        Series series = Series.fromJson(json);
        List<Executable> uses = List.of(
                series::check,
                () -> series.orbitAt("1.6"),
                () -> series.threads(1)
                        .truncate(series.order())
                        .round(series.digits())
                        .branch(),
                series::convergence,
                series::report,
                () -> series.export(Language.EXPRESSION),
                () -> Series.fromJson(series.toString(Format.JSON)).check());
        for (Executable use : uses) {
            String message = assertThrows(InputException.class, use).getMessage();
            assertTrue(message.contains("does not fit its model") && message.contains(cause), message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (1 + x)                     | (1 + 2*x)                  | at order
            (1 + x)                     | (1 + x + x^10)             | at order 10
            (1 + x)                     | (1 + 1e-25 + x)            | parameter at order 0
            x(t - 1)                    | x                          | from the model
            "changes_stability": true   | "changes_stability": false | changes stability
            """)
    void anEditOfANewFileShows(String old, String replacement, String cause) {
        assertRefusedInUse(edited(WRIGHT, old, replacement), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (1 + x)   | (1 - x)                        | harmonics of x at order 1
            "-9/10880" | "-9/10880 + 1/10^40" | harmonics of x at order 4
            "-27/2000" | "0"                           | omega at order 4
            """)
    void anEditOfAnExactFileOfFormat1Shows(String old, String replacement, String cause) throws IOException {
        assertRefusedInUse(edited(saved("format-1/exact"), old, replacement), cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1/harmonic", "format-1/casal-freedman"})
    void anEditOfALateDigitShows(String name) throws IOException {
        JsonObject root = JsonParser.parseString(saved(name)).getAsJsonObject();
        JsonArray period = root.getAsJsonObject("series").getAsJsonArray("period");
        int order = (period.size() - 1) / 2 * 2;
        BigDecimal value = period.get(order).getAsBigDecimal();
        BigDecimal change = value.movePointLeft(root.get("digits").getAsInt() - 2);
        period.set(order, new JsonPrimitive(value.add(change).toString()));
        assertRefusedInUse(root.toString(), "period at order " + order);
    }

    @Test
    void anEditThatChangesNothingPasses() {
        String json = edited(WRIGHT, "(1 + x)", "(x + 1) # \uD835\uDF0F");
        assertTrue(SeriesReader.isUntouched(WRIGHT));
        assertFalse(SeriesReader.isUntouched(json));
        assertTrue(SeriesReader.isUntouched(Series.fromJson(json).check().toString(Format.JSON)));
    }

    @ParameterizedTest
    @CsvSource({"wright,binary,1", "sir,binary,2", "duffing,double,30", "neutral-logistic,apfloat,12", "ring,binary,5"})
    void aFileOfAnyFieldAndDigitsFitsItsModel(String name, String field, int digits) {
        String json = Examples.model(name).field(field).digits(digits).expand(6).toString(Format.JSON);
        String compact = JsonParser.parseString(json).toString();
        assertEquals(json, Series.fromJson(compact).check().toString(Format.JSON));
    }

    @Test
    void aFileWithAFalseZeroOpensButIsNotUsed() throws IOException {
        String json = saved("release-1.0.0/false-zero");
        assertEquals(0, Series.fromJson(json).parameter().get(2).signum());
        assertRefusedInUse(json, "parameter at order 2");
    }

    @Test
    void aModelThatIsNowAmbiguousKeepsItsReading() throws IOException {
        String json = saved("release-1.0.0/ambiguous");
        Series series = Series.fromJson(json);
        assertThrows(InputException.class, () -> Lindstedt.of(series.model().text()));

        JsonObject again = JsonParser.parseString(series.toString(Format.JSON)).getAsJsonObject();
        JsonParser.parseString(json)
                .getAsJsonObject()
                .asMap()
                .forEach((key, value) -> assertEquals(value, again.get(key), key));
        // The gain is g b/K = 5*2/2, so the Hopf point is pi/10.
        Examples.assertAgree(
                new BigDecimal("0.314159265358979323846264338328"),
                series.check().model().expand(6).hopfPoint().value(),
                29);
        Examples.assertAgree(new BigDecimal("4"), series.orbitAt("0.33").period(), 11);
    }
}
