package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apfloat.ApfloatContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Fields;
import org.lindstedt.result.Format;
import org.lindstedt.result.Gauge;

class LibraryTest {
    @Test
    void threadsAndExtensionLeaveTheDigitsAlone() {
        Lindstedt sir = Examples.model("sir");
        Series whole = sir.threads(1).expand(50);
        assertEquals(whole.toString(Format.JSON), sir.threads(5).expand(50).toString(Format.JSON));
        Expansion expansion = sir.expansion();
        expansion.extendTo(12);
        List<Integer> orders = new ArrayList<>();
        Examples.assertAgree(whole, expansion.extendTo(50, orders::add), 29);
        assertEquals(13, orders.get(0));
    }

    /** It passes from the plain kernel to the tuned one, and then to more points than that had room for. */
    @ParameterizedTest
    @CsvSource({"sir, parameter", "mackey-glass, casal-freedman", "state-dependent, harmonic"})
    void anExtensionKeepsItsDigitsFromOneKernelToTheNext(String name, String gauge) {
        Lindstedt model = Examples.model(name)
                .gauge(
                        gauge.equals("harmonic")
                                ? Gauge.HARMONIC
                                : gauge.equals("parameter") ? Gauge.PARAMETER : Gauge.CASAL_FREEDMAN);
        Expansion expansion = model.expansion();
        expansion.extendTo(13);
        expansion.extendTo(47);
        Examples.assertAgree(model.expand(66), expansion.extendTo(66), 29);
    }

    @ParameterizedTest
    @CsvSource({
        "0.99999999946, 0.9999999995",
        "0.99999999951, 0.9999999995",
        "0.99999999996, 1",
        "1.0000000006, 1.000000001"
    })
    void aValueBesideAPowerOfTenHasAllItsDigits(String omega, BigDecimal rounded) {
        Series series = Lindstedt.of("par mu=-0.1; x'' = (mu - x^2)*x' - " + omega + "^2*x")
                .digits(10)
                .expand(1);
        assertEquals(
                0,
                rounded.compareTo(series.omega().get(0)),
                series.omega().get(0).toString());
    }

    @Test
    void anInterruptedExpansionGoesOn() {
        Expansion expansion = Examples.model("wright").threads(1).expansion();
        assertThrows(
                CancellationException.class,
                () -> expansion.extendTo(20, order -> {
                    if (order == 9) {
                        Thread.currentThread().interrupt();
                    }
                }));
        assertTrue(Thread.interrupted());
        Examples.assertAgree(Examples.model("wright").expand(20), expansion.extendTo(20), 29);
    }

    @Test
    void sixteenExpansionsAtOnceEqualOneAtATime() throws Exception {
        List<String> fields = List.of("binary", "bigdecimal", "apfloat", "double", "exact");
        List<Callable<String>> jobs = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            String field = fields.get(i % fields.size());
            Lindstedt model = Examples.model(field.equals("exact") || i % 2 == 0 ? "wright" : "car-following")
                    .field(field)
                    .digits(20 + 17 * i);
            int order = field.equals("binary") ? 60 : 12;
            jobs.add(() -> model.expand(order).toString(Format.JSON));
        }
        CyclicBarrier start = new CyclicBarrier(jobs.size());
        ExecutorService pool = Executors.newFixedThreadPool(jobs.size());
        List<Future<String>> together = jobs.stream()
                .map(job -> pool.submit(() -> {
                    start.await();
                    return job.call();
                }))
                .toList();
        pool.shutdown();
        assertTrue(pool.awaitTermination(5, TimeUnit.MINUTES));
        for (int i = 0; i < jobs.size(); i++) {
            assertEquals(jobs.get(i).call(), together.get(i).get());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "bigdecimal", "apfloat", "exact"})
    void aCallLeavesNoThreadAndNoSetting(String field) {
        Properties settings = ApfloatContext.getContext().getProperties();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Examples.model("wright").field(field).digits(1000).threads(4).expand(4).toString(Format.JSON);
        assertEquals(
                List.of(),
                Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> !before.contains(thread))
                        .toList());
        assertEquals(settings, ApfloatContext.getContext().getProperties());
    }

    @SuppressWarnings("unchecked")
    private static <T> T sent(T value) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "bigdecimal", "apfloat", "double", "exact"})
    void aModelAndItsSeriesAreSerializable(String field) throws Exception {
        Lindstedt model = Examples.model("wright").field(field).set("a", "1.5");
        Series series = model.expand(6);
        assertEquals(series.toString(Format.JSON), sent(model).expand(6).toString(Format.JSON));
        assertEquals(series.toString(Format.JSON), sent(series).toString(Format.JSON));
        assertEquals(model.hopfPoints(), sent(model.hopfPoints()));
        Series read = Series.fromJson(series.toString(Format.JSON));
        assertEquals(series.toString(Format.JSON), sent(read).toString(Format.JSON));
        assertEquals(series.cos("x", 2).formulas(), sent(read.cos("x", 2)).formulas());
        assertThrows(UnsupportedOperationException.class, () -> series.period().set(0, BigDecimal.ONE));
        assertThrows(
                UnsupportedOperationException.class,
                () -> model.hopfPoints().equilibria().get(0).state().clear());
    }

    @Test
    void everyOtherResultIsSerializable() throws Exception {
        Lindstedt model = Examples.model("mackey-glass");
        Series series = model.expand(40);
        Branch branch = sent(series.branch().stability());
        Sweep sweep = sent(model.sweep("n", "9", "10", 2, 2));
        for (Object result : List.of(
                branch.orbitAt("0.6"),
                branch.orbitAt("0.6").cos("x"),
                branch.diagram("0.2", "1.5", 8, done -> {}),
                series.convergence(),
                model.precision(10, List.of(Fields.doubles())),
                sweep.run())) {
            assertEquals(result.toString(), sent(result).toString());
        }
    }

    @Test
    void aBuiltModelEqualsItsText() {
        Expression x = Expression.of("x");
        Expression late = x.delayed(Expression.of("tau"));
        Expression rate = Expression.of(2)
                .times(late)
                .div(Expression.of(1).plus(late.pow(Expression.of(10))))
                .minus(x);
        Lindstedt built = new ModelBuilder()
                .parameter("tau", "0.3")
                .guess("x", "1")
                .equation("x", rate)
                .build();
        Series expected = Examples.model("mackey-glass").expand(6);
        Examples.assertAgree(expected, built.expand(6), 29);
        Examples.assertAgree(expected, Lindstedt.of(built.text()).expand(6), 29);
        assertThrows(InputException.class, () -> Expression.of("x; y' = 1"));
    }

    @Test
    void theEquilibriumMovesWithTheParameter() {
        // The Brusselator rests at y = b.
        Series series = Examples.model("brusselator").expand(6);
        Examples.assertAgree(series.parameter(), series.equilibrium("y"), 29);
        assertEquals(2, series.equilibrium("y").doubles()[0]);
        assertEquals(30, series.equilibrium("y").apfloats().get(0).precision());
    }
}
