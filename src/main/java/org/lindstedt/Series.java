package org.lindstedt;

import org.lindstedt.result.Method;
import org.lindstedt.orbit.Request;
import java.math.BigDecimal;
import org.lindstedt.output.Format;
import java.util.function.Function;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.HopfPoint;
import java.io.IOException;
import org.lindstedt.model.Limits;
import java.util.List;
import org.lindstedt.model.Names;
import java.nio.file.Path;
import org.lindstedt.series.SeriesData;
import org.lindstedt.output.SeriesOutput;
import org.lindstedt.output.SeriesReader;
import org.lindstedt.model.SourceText;
import org.lindstedt.parallel.Team;
import org.lindstedt.series.Terms;
import java.io.Writer;
/**
 * The Poincaré-Lindstedt series of a limit cycle. With theta = omega t,
 *
 * <pre>
 * x = x*(p) + sum over j of eps^(j+1) (sum over k of a_jk cos(k theta) + b_jk sin(k theta))
 * </pre>
 *
 * <p>where the parameter p, omega and the period are power series in eps too. Immutable and thread-safe.
 */
public final class Series extends Result {
    private static final long serialVersionUID = 1;

    /** The coefficients and their origin. */
    private final SeriesData data;
    Series(SeriesData data, int threads) {
        super(threads);
this.data = data;
    }

    /**
     * {@return a series that was saved as JSON, by this release or an earlier one}
     *
     * @param json the saved text
     * @throws InputException if it is damaged, or from a later release
     */
    public static Series fromJson(String json) {
        return new Series(Team.run(0, () -> SeriesReader.read(json)), 0);
    }

    /**
     * {@return a series that was saved as JSON}
     *
     * @param file the file
     * @throws InputException if it cannot be read, is damaged, or is from a later release
     */
    public static Series read(Path file) {
        return fromJson(SourceText.read(file));
    }

    /** {@return the highest j} */
    public int order() {
        return data.order();
    }

    /** {@return the digits that hold throughout the series} */
    public int digits() {
        return data.digits();
    }

    /** {@return the meaning of eps} */
    public Gauge gauge() {
        return data.recipe().gauge();
    }

    /** {@return the point at which the cycle is born} */
    public HopfPoint hopfPoint() {
        return data.hopf();
    }

    /** {@return the names of the variables, in the model's order} */
    public List<String> variables() {
        return data.variables();
    }

    /** {@return p_0 ... p_N} */
    public Coefficients parameter() {
        return coefficients(Terms::parameter, Terms::parameter);
    }

    /** {@return omega_0 ... omega_N} */
    public Coefficients omega() {
        return coefficients(Terms::omega, Terms::omega);
    }

    /** {@return T_0 ... T_N} */
    public Coefficients period() {
        return coefficients(Terms::period, Terms::period);
    }

    /**
     * {@return a_jk for k = 0 ... j + 1, to the series' digits of the largest coefficient of that variable and order}
     *
     * @param variable a variable's name
     * @param j the order
     */
    public Coefficients cos(String variable, int j) {
        int i = index(variable);
        return coefficients(terms -> terms.cos().get(i).get(j), terms -> terms.cos().get(i).get(j));
    }

    /**
     * {@return b_jk for k = 0 ... j + 1, to the series' digits of the largest coefficient of that variable and order}
     *
     * @param variable a variable's name
     * @param j the order
     */
    public Coefficients sin(String variable, int j) {
        int i = index(variable);
        return coefficients(terms -> terms.sin().get(i).get(j), terms -> terms.sin().get(i).get(j));
    }

    private int index(String variable) {
        return variables().indexOf(Names.resolve("variable", variable, variables()));
    }

    private Coefficients coefficients(
            Function<Terms<BigDecimal>, List<BigDecimal>> values, Function<Terms<String>, List<String>> formulas) {
        return new Coefficients(
                values.apply(data.terms()), data.formulas() == null ? List.of() : formulas.apply(data.formulas()), digits());
    }

    /** {@return whether the coefficients are known as {@linkplain Coefficients#formulas() formulas}} */
    public boolean isExact() {
        return data.formulas() != null;
    }

    /**
     * {@return the series without its later orders}
     *
     * @param order at most this series' order
     */
    public Series truncate(int order) {
        return new Series(data.truncated(Limits.check("the order", order, 0, order())), threads);
    }

    /**
     * {@return the series with that many digits}
     *
     * @param digits at most this series' digits, or any number if it is exact
     */
    public Series round(int digits) {
        Limits.check("the digits", digits, Math.min(1, digits()), isExact() ? Limits.DIGITS : digits());
        return new Series(Team.run(threads, () -> data.rounded(digits)), threads);
    }

    /**
     * {@return the model and settings of this series, from which it can be computed again}
     */
    public Lindstedt model() {
        return new Lindstedt(data.recipe(), threads);
    }

    /**
     * {@return the orbit at that value of the parameter, to a relative error of 1e-12} {@link #branch()} has more choices.
     *
     * @param value a constant
     * @throws MathematicsException if there is no cycle there
     */
    public Orbit orbitAt(String value) {
        return branch().orbitAt(value);
    }

    /** {@return the branch of cycles that starts here, for orbits and diagrams} */
    public Branch branch() {
        return new Branch(data, new Request(Method.AUTO, null, false, false, false), threads);
    }

    @Override
    void write(Format format, Writer out) throws IOException {
        SeriesOutput.write(data, format, out);
    }
}
