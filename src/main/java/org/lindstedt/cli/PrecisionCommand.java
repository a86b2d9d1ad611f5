package org.lindstedt.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lindstedt.Formats;
import org.lindstedt.error.InputException;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Limits;
import org.lindstedt.result.PrecisionStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Measure the digits that survive in several fields and precisions.",
        footer = {"", "Example:", "  lindstedt precision examples/wright.ode --order 60 --fields double,bigdecimal:34"})
final class PrecisionCommand extends ResultCommand {

    @Option(
            names = "--fields",
            paramLabel = "FIELD:DIGITS",
            split = ",",
            description = "The runs (default: double,bigdecimal:34,binary:50,binary:100).")
    List<String> fields = List.of("double", "bigdecimal:34", "binary:50", "binary:100");

    PrecisionCommand(Console console) {
        super(console);
    }

    private static Field<?> field(String text) {
        Matcher parts = Pattern.compile("([a-zA-Z]+)(?::([0-9]{1,9}))?").matcher(text.strip());
        if (!parts.matches() || (parts.group(2) == null && !parts.group(1).equalsIgnoreCase("double"))) {
            throw new InputException(
                    "--fields takes FIELD:DIGITS or double, as in double,binary:50, not '" + text + "'");
        }
        return Fields.named(
                parts.group(1),
                parts.group(2) == null
                        ? 15
                        : Limits.check("the digits", Integer.parseInt(parts.group(2)), 10, Limits.DIGITS));
    }

    @Override
    public Integer call() {
        Destination destination = source.destination(console, output.file);
        PrecisionStudy study = choice.apply(source.model(console))
                .precision(
                        choice.orderOr(100),
                        fields.stream().<Field<?>>map(PrecisionCommand::field).toList());
        destination.write(out -> out.write(Formats.toString(study, output.format())));
        return 0;
    }
}
