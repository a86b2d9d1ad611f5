package org.lindstedt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.error.InputException;
import org.lindstedt.result.Format;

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

    @ParameterizedTest
    @ValueSource(strings = {"binary", "exact"})
    void aSavedSeriesReadsBack(String field) {
        String json = Examples.model("wright").field(field).expand(6).toString(Format.JSON);
        assertEquals(json, Series.fromJson(json).toString(Format.JSON));
        Examples.assertAgree(
                new BigDecimal("4.18353385641525"),
                Series.fromJson(json).orbitAt("1.8").period(),
                12);
        assertThrows(InputException.class, () -> Series.fromJson(json.substring(0, json.length() / 2)));
        assertThrows(InputException.class, () -> Series.fromJson(json.replace("\"format\": 1", "\"format\": 2")));
    }

    @Test
    void aSweepFollowsHutchinsonsCurveInShardsToo() {
        Sweep sweep = Lindstedt.of("par tau=1, r=1; init x=1; x' = r*x*(1 - x(t - tau))")
                .sweep("r", "1", "3", 5, 2);
        List<Sweep.Point> points = sweep.run();
        points.forEach(p -> Examples.assertAgree(
                QUARTER_TURN, p.series().hopfPoint().value().multiply(p.at()), 28));
        assertEquals(
                points.get(3).series().toString(Format.JSON),
                sweep.shard(2, 2).run().get(1).series().toString(Format.JSON));
    }

    private static final BigDecimal QUARTER_TURN = new BigDecimal("1.57079632679489661923132169164");
}
