package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.field.Boxes;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.result.Format;

/** {@link Coefficients#in} gives the numbers of the computation while there are any. */
class UnroundedTest {
    private static final Boxes FIELD = new Boxes(60, false);
    private static final Lindstedt MODEL =
            Examples.model("mackey-glass").set("beta", "3").digits(20);
    private static final Series TRUTH = MODEL.digits(60).expand(8);
    private static final Series SERIES = MODEL.field(FIELD).expand(8);
    private static final List<Function<Series, Coefficients>> PARTS = List.of(
            Series::parameter,
            Series::omega,
            Series::period,
            series -> series.equilibrium("x"),
            series -> series.cos("x", 4),
            series -> series.sin("x", 4));

    private static <T> List<BigDecimal> decimals(Coefficients coefficients, Field<T> field) {
        return coefficients.in(field).stream().map(field::toBigDecimal).toList();
    }

    private static void assertUnrounded(Series series, Field<?> field, int digits) {
        for (Function<Series, Coefficients> part : PARTS) {
            Coefficients truth = part.apply(TRUTH.truncate(series.order()));
            Examples.assertAgree(truth, decimals(part.apply(series), field), digits);
            assertThrows(AssertionError.class, () -> Examples.assertAgree(truth, part.apply(series), digits));
        }
    }

    private static void assertFromDecimals(Coefficients coefficients, Field<?> field) {
        Examples.assertAgree(coefficients, decimals(coefficients, field), 55);
    }

    private static <S> S serialized(S value, Class<S> type) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return type.cast(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    }

    @Test
    void theUsersOwnNumbersHaveMoreRightDigitsThanTheDecimals() {
        assertUnrounded(SERIES, FIELD, 30);
        assertUnrounded(MODEL.field(new Boxes(35, true)).expand(8), FIELD, 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "bigdecimal", "apfloat"})
    void soHaveThoseOfABuiltInField(String name) {
        assertUnrounded(MODEL.field(name).expand(8), Fields.named(name, 60), 30);
    }

    @Test
    void truncatingAndRoundingKeepThem() {
        assertUnrounded(SERIES.truncate(4), FIELD, 30);
        assertUnrounded(SERIES.round(5), FIELD, 30);
        assertEquals(
                SERIES.omega().in(FIELD).subList(0, 2),
                SERIES.round(5).truncate(1).omega().in(FIELD));
    }

    @Test
    void aLongerExpansionLeavesThemAsTheyWere() {
        Expansion expansion = MODEL.field(FIELD).expansion();
        Series first = expansion.extendTo(4);
        List<Boxes.Box> before = first.cos("x", 4).in(FIELD);
        assertUnrounded(expansion.extendTo(8), FIELD, 30);
        assertEquals(before, first.cos("x", 4).in(FIELD));
        assertUnrounded(first, FIELD, 30);
    }

    @Test
    void anotherFieldGetsTheDecimals() {
        assertFromDecimals(SERIES.period(), Fields.bigDecimal(60));
        assertFromDecimals(TRUTH.round(20).period(), FIELD);
    }

    @Test
    void savingAndSerializationLeaveTheDecimals() throws Exception {
        assertFromDecimals(Series.fromJson(SERIES.toString(Format.JSON)).period(), FIELD);
        assertFromDecimals(serialized(SERIES, Series.class).period(), FIELD);
        assertFromDecimals(serialized(SERIES.period(), Coefficients.class), FIELD);
    }

    @Test
    void anOrbitHasOnlyDecimals() {
        assertFromDecimals(SERIES.orbitAt("0.33").cos("x"), FIELD);
    }

    @Test
    void formulasGiveAnyFieldAllItsDigits() throws Exception {
        Series exact = Examples.model("wright").field("exact").expand(4).round(5);
        Coefficients truth = Examples.model("wright").digits(60).expand(4).parameter();
        for (Series series :
                List.of(exact, Series.fromJson(exact.toString(Format.JSON)), serialized(exact, Series.class))) {
            Examples.assertAgree(truth, decimals(series.parameter(), FIELD), 57);
        }
    }
}
