package org.lindstedt.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lindstedt.parallel.Team;

class RowsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 31, 32, 33, 5000})
    void theCallerWritesEachRowInOrderUntilOneFails(int failing) {
        Thread caller = Thread.currentThread();
        IOException full = new IOException("no space left");
        List<Integer> written = new ArrayList<>();
        Rows.Sink sink = row -> {
            assertSame(caller, Thread.currentThread());
            if (written.size() == failing) {
                throw full;
            }
            written.add(Integer.valueOf(row));
        };
        assertSame(
                full,
                Team.run(4, () -> assertThrows(IOException.class, () -> Rows.write(5001, String::valueOf, sink))));
        assertEquals(IntStream.range(0, failing).boxed().toList(), written);
    }
}
