package org.lindstedt.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.lindstedt.Lindstedt;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.result.Criticality;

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

    /** The model is reversible at a = 0, so its L1 is zero. Two runs of one precision would agree on their noise. */
    @Test
    void theTwinIsCoarserEvenIfTheFieldRoundsItsPrecisionUp() {
        Lindstedt model = Lindstedt.of("par a=-0.1; x' = a*x - 1.3*y + x^2/3 + y^2/7; y' = 0.7*x + a*y + x*y/11");
        assertEquals(
                Criticality.DEGENERATE,
                model.field(inSteps(1)).expand(4).hopfPoint().criticality());
    }
}
