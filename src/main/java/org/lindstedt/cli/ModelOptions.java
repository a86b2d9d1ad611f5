package org.lindstedt.cli;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lindstedt.Lindstedt;
import picocli.CommandLine.Option;

/** The options that choose a Hopf point and the arithmetic. */
final class ModelOptions {
    @Option(
            names = "--parameter",
            paramLabel = "NAME",
            description = "The bifurcation parameter (default: the only one in a delay, else the only one).")
    @Nullable
    String parameter;

    @Option(
            names = "--near",
            paramLabel = "P",
            description =
                    "Take the Hopf point nearest P (default: the nearest to the file's value at which stability changes).")
    @Nullable
    String near;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Change a parameter, as in a=pi/2. May be repeated.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--digits", paramLabel = "D", description = "Right digits in the result (default: 30).")
    @Nullable
    Integer digits;

    @Option(
            names = "--field",
            paramLabel = "FIELD",
            completionCandidates = FieldNames.class,
            description = "binary (default), bigdecimal, apfloat, double or exact.")
    @Nullable
    String field;

    @Option(names = "--threads", paramLabel = "T", description = "Threads to use (default: all cores).")
    @Nullable
    Integer threads;

    boolean changesModel() {
        return parameter != null || near != null || !settings.isEmpty();
    }

    Lindstedt apply(Lindstedt start) {
        Lindstedt model = parameter == null ? start : start.parameter(parameter);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            model = model.set(setting.getKey(), setting.getValue());
        }
        model = near == null ? model : model.near(near);
        model = digits == null ? model : model.digits(digits);
        model = field == null ? model : model.field(field);
        return threads == null ? model : model.threads(threads);
    }

    static final class FieldNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("binary", "bigdecimal", "apfloat", "double", "exact").iterator();
        }
    }
}
