package org.lindstedt.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.decimal.Notation;

/** Rows of cells, as aligned text or as CSV. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row. A list stands for its cells, and null for an empty one. */
    Table row(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells)
                .flatMap(cell -> cell instanceof Collection<?> many ? many.stream() : Stream.of(cell))
                .map(cell ->
                        cell == null ? "" : cell instanceof BigDecimal number ? Notation.of(number) : cell.toString())
                .toList());
        return this;
    }

    String text() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append("  ")
                        .append(row.get(i))
                        .append(" ".repeat(widths[i] - row.get(i).length()));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Names start with a letter or an underscore, so no cell can be a spreadsheet formula. */
    String csv() {
        return rows.stream()
                .map(row -> row.stream().map(Table::quoted).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    private static String quoted(String cell) {
        return cell.contains(",") || cell.contains("\"") || cell.contains("\n")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    }
}
