package example;

import org.lindstedt.Lindstedt;
import org.lindstedt.Series;

/** Runs the Hopf point, the series and an orbit over a field that the library has never seen. */
public final class OwnField {
    private OwnField() {}

    public static void main(String[] args) {
        Lindstedt wright = Lindstedt.of("par a=1; x' = -a*x(t-1)*(1+x)");
        Series series = wright.field(new DoubleDoubles()).expand(20);
        System.out.println(series.digits() + " digits survive to order 20");
        System.out.println("a_20 = " + series.parameter().get(20));
        System.out.println("true = " + wright.expand(20).parameter().get(20));
        System.out.println("period at a = 1.8: "
                + series.branch().tolerance("1e-20").orbitAt("1.8").period());
    }
}
