package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lindstedt.field.EveryField.numbers;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.field.Fields;
import org.lindstedt.field.Rationals;
import org.lindstedt.result.Format;

/** An exact field of the user's own, which has no pi. */
class OwnExactFieldTest {
    private static final Rationals FIELD = new Rationals();
    private static final Lindstedt VAN_DER_POL = Lindstedt.of("par mu=-0.1; x' = y; y' = (mu - x^2)*y - x");
    private static final Series SERIES = VAN_DER_POL.field(FIELD).expand(12);

    /** The frequency of van der Pol's cycle is 1 - mu^2/16 + 17 mu^4/3072 + 35 mu^6/884736 - ... */
    @Test
    void givesTheKnownFractions() {
        assertTrue(SERIES.isExact());
        assertEquals(
                List.of("0", "0", "1/4", "0", "0", "0", "-1/4096"),
                SERIES.truncate(6).parameter().formulas());
        PowerSeries<Rationals.Fraction> mu = PowerSeries.of(SERIES.parameter().in(FIELD));
        PowerSeries<Rationals.Fraction> square = mu.times(FIELD, mu, 12);
        PowerSeries<Rationals.Fraction> omega = PowerSeries.of(List.of());
        for (Rationals.Fraction term : numbers(FIELD, "35/884736 17/3072 -1/16 1")) {
            omega = square.times(FIELD, omega, 12).withConstant(term);
        }
        assertEquals(omega, SERIES.omega().in(FIELD));
    }

    @Test
    void itsDecimalsHaveMoreDigitsThanTheFieldShows() {
        Examples.assertAgree(VAN_DER_POL.digits(60).expand(12), SERIES.round(60), 59);
    }

    @Test
    void piStaysASymbolInThePeriod() {
        assertEquals(
                List.of("(2)*pi", "0", "0", "0", "(1/128)*pi"),
                SERIES.truncate(4).period().formulas());
        assertEquals(2 * Math.PI, SERIES.period().in(Fields.doubles()).get(0), 1e-15);
        assertThrows(UnsupportedOperationException.class, () -> SERIES.period().in(FIELD));
    }

    @Test
    void savesAndReopens() {
        String json = SERIES.toString(Format.JSON);
        Series saved = Series.fromJson(json);
        assertEquals(json, saved.toString(Format.JSON));
        assertEquals(SERIES.sin("y", 12).in(FIELD), saved.sin("y", 12).in(FIELD));
        assertEquals(json, saved.model().field(FIELD).expand(12).toString(Format.JSON));
    }

    @Test
    void givesAnOrbit() {
        Examples.assertAgree(
                new BigDecimal("6.66328685932313018969968203"),
                SERIES.branch().tolerance("1e-25").orbitAt("1").period(),
                24);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "par a=1; x' = -a*x(t-1)*(1+x)                     | pi is not in the field",
                "par mu=-0.1; x' = y; y' = (mu - x^2)*y - 2*x      | the frequency omega = 1.41421356237",
                "par mu=-0.1; x' = y; y' = (mu - exp(1)*x^2)*y - x | exp(1) is not in the field",
                "par mu=-0.1; x' = y; y' = (mu - pi*x^2)*y - x     | pi is not in the field"
            })
    void whatItCannotHoldIsOneClearError(String model, String cause) {
        MathematicsException e = assertThrows(
                MathematicsException.class,
                () -> Lindstedt.of(model).field(FIELD).expand(4));
        assertEquals(MathematicsException.Reason.OUTSIDE_FIELD, e.reason());
        assertTrue(e.getMessage().startsWith("the rationals field cannot hold this series"), e.getMessage());
        assertTrue(e.getMessage().contains(cause), e.getMessage());
    }

    @Test
    void holdsFunctionsWhereTheirValuesAreRational() {
        Lindstedt model =
                Lindstedt.of("par mu=-0.1; x' = y; y' = (mu + ln(cos(x)))*y - sin(x)*sqrt(5.0625 + y)/exp(x)");
        Examples.assertAgree(model.expand(4), model.field(FIELD).expand(4), 29);
    }
}
