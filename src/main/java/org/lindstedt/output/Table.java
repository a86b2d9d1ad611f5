package org.lindstedt.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.decimal.Notation;

/** Rows of cells, as aligned text or as CSV. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row. A list stands for its cells, and null for an empty one. */
    Table row(@Nullable Object... cells) {
        List<String> row = new ArrayList<>(cells.length);
        for (Object cell : cells) {
            if (cell instanceof Collection<?> many) {
                many.forEach(each -> row.add(shown(each)));
            } else {
                row.add(shown(cell));
            }
        }
        rows.add(row);
        return this;
    }

    private static String shown(@Nullable Object cell) {
        return cell == null ? "" : cell instanceof BigDecimal number ? Notation.of(number) : cell.toString();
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
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                text.append(i == 0 ? "" : ",").append(quoted(row.get(i)));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static String quoted(String cell) {
        return cell.contains(",") || cell.contains("\"") || cell.contains("\n")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    }
}
