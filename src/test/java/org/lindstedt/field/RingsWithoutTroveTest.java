package org.lindstedt.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The build leaves out Trove, on which Rings depends. No path that the exact field takes may need it. */
class RingsWithoutTroveTest {
    private final Random random = new Random(1);

    @Test
    void troveIsAbsent() {
        assertThrows(ClassNotFoundException.class, () -> Class.forName("gnu.trove.TIntCollection"));
    }

    /** Rings picks its algorithms for products and common divisors by the size of the coefficients and by the degree. */
    @ParameterizedTest
    @CsvSource({"3,2", "3,200", "40,6", "300,6", "300,40"})
    void aCommonFactorCancels(int bits, int degree) {
        assertCancels(Fields.exact(), bits, degree);
    }

    private <T> void assertCancels(Field<T> field, int bits, int degree) {
        T common = polynomial(field, bits, degree);
        T a = polynomial(field, bits, degree);
        T b = polynomial(field, bits, degree);
        assertEquals(field.divide(a, b), field.divide(field.multiply(a, common), field.multiply(b, common)));
    }

    private <T> T polynomial(Field<T> field, int bits, int degree) {
        T sum = field.one();
        for (int i = 0; i < degree; i++) {
            sum = field.add(
                    field.multiply(sum, field.pi()), field.valueOf(new BigDecimal(new BigInteger(bits, random))));
        }
        return sum;
    }
}
