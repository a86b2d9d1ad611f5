package org.lindstedt.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.lindstedt.Examples;
import org.lindstedt.Lindstedt;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;

class TwinTest {
    /** Decimals whose precision comes in steps of 40 digits, as that of long words does. */
    private static Field<?> inSteps(int least) {
        Field<BigDecimal> field = Fields.bigDecimal((least + 39) / 40 * 40);
        InvocationHandler handler =
                (proxy, method, arguments) -> method.getName().equals("withDigits")
                        ? inSteps((Integer) arguments[0])
                        : method.invoke(field, arguments);
        return (Field<?>) Proxy.newProxyInstance(Field.class.getClassLoader(), new Class<?>[] {Field.class}, handler);
    }

    /** The cycle is a circle, so Z_4 is zero. Two runs of one precision would agree on their noise. */
    @Test
    void theTwinIsCoarserEvenIfTheFieldRoundsItsPrecisionUp() {
        Lindstedt model = Lindstedt.of(Examples.circle("a - R/3", ""));
        assertArrayEquals(
                new double[6], model.field(inSteps(1)).expand(4).cos("x", 4).doubles());
    }
}
