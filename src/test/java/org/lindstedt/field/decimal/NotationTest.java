package org.lindstedt.field.decimal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
    @ParameterizedTest
    @CsvSource({
        "0.000, 0",
        "-1.500, -1.5",
        "1200, 1200",
        "12e2, 1200",
        "12e6, 1.2e7",
        "-1e7, -1e7",
        "0.00012, 0.00012",
        "-0.000012, -1.2e-5",
        "123456789012345678901.5, 123456789012345678901.5",
        "1234567890123456789012, 1.234567890123456789012e21"
    })
    void aNumberIsPlainWhereThatIsShortAndHonest(BigDecimal value, String text) {
        assertEquals(text, Notation.of(value));
    }

    @Test
    void theDigitsAreThoseOfBigInteger() {
        Random random = new Random(1);
        IntStream.concat(IntStream.range(2, 500), IntStream.of(3322, 36_855, 36_863, 36_864, 40_000))
                .forEach(bits -> {
                    BigInteger two = BigInteger.ONE.shiftLeft(bits);
                    BigInteger ten = BigInteger.TEN.pow(bits * 3 / 10 + 1);
                    BigInteger any = new BigInteger(bits, random).setBit(0);
                    for (BigInteger n :
                            List.of(two, two.subtract(BigInteger.ONE), ten, ten.subtract(BigInteger.ONE), any)) {
                        String digits = new String(DecimalDigits.of(n), StandardCharsets.US_ASCII);
                        assertEquals(n.toString(), digits.replaceFirst("^0+", ""));
                    }
                });
    }
}
