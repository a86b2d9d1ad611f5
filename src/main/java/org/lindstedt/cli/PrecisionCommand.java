package org.lindstedt.cli;

import java.util.List;
import java.util.regex.Matcher;
import org.lindstedt.Formats;
import org.lindstedt.Lindstedt;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Limits;
import picocli.CommandLine.Command;

@Command(
        description = "Measure the digits that survive in several fields and precisions.",
        footer = {"", "Example:", "  lindstedt precision examples/wright.ode --order 60 --fields double,bigdecimal:34"})
final class PrecisionCommand extends ResultCommand {
    List<String> fields = List.of("double", "bigdecimal:34", "binary:50", "binary:100");

    @Override
    public void declare(Options options) {
        super.declare(options);
        options.list(
                "--fields",
                "FIELD:DIGITS",
                "The runs (default: double,bigdecimal:34,binary:50,binary:100).",
                value -> fields = value);
    }

    private static Field<?> field(String text) {
        if (text.strip().equalsIgnoreCase("double")) {
            return Fields.doubles();
        }
        String usage = "--fields takes FIELD:DIGITS or double, as in double,binary:50";
        Matcher parts = Subcommand.parts("([a-zA-Z]+):([0-9]{1,9})", text.strip(), usage);
        int digits = Limits.check("the digits", Integer.parseInt(parts.group(2)), 10, Limits.DIGITS);
        return Fields.named(parts.group(1), digits);
    }

    @Override
    public void run(Console console) {
        Destination destination = source.destination(console, output.file);
        Lindstedt model = choice.apply(source.model(console));
        int order = choice.orderOr(100);
        List<Field<?>> runs =
                fields.stream().<Field<?>>map(PrecisionCommand::field).toList();
        destination.write(Formats.toString(model.precision(order, runs), output.format()));
    }
}
