package org.lindstedt.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToIntBiFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands as picocli sees them. It reads any command line, and gives the help and the errors of usage. */
@Command(
        name = "lindstedt",
        description = "Poincare-Lindstedt series of the limit cycles of delay differential equations.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Usage.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footer = {
            "",
            "Example:",
            "  lindstedt series examples/car-following.ode --order 100 --digits 50",
            "",
            "Exit status: 0 done, 1 the mathematics refuses, 2 bad usage, a bad file or a limit."
        })
final class Usage {
    private Usage() {}

    /** The parser of those commands. It hands out the values of one's options, and then has the runner run it. */
    static CommandLine parser(Map<String, Subcommand> commands, ToIntBiFunction<String, Subcommand> runner) {
        CommandLine line = new CommandLine(new Usage());
        commands.forEach((name, command) -> line.addSubcommand(name, spec(name, command, runner)));
        return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    }

    /** Runs a command line and returns its exit status. */
    static int run(
            String[] args,
            Map<String, Subcommand> commands,
            ToIntBiFunction<String, Subcommand> runner,
            Console console) {
        return parser(commands, runner)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), true))
                .setParameterExceptionHandler((e, arguments) -> console.fail(
                        2,
                        e.getMessage() + "\nTry '"
                                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'."))
                .execute(args);
    }

    private static CommandSpec spec(String name, Subcommand command, ToIntBiFunction<String, Subcommand> runner) {
        Map<Option<?>, ArgSpec> specs = new LinkedHashMap<>();
        Callable<Integer> action = () -> {
            specs.forEach((option, spec) -> Optional.ofNullable(spec.getValue()).ifPresent(option::take));
            return runner.applyAsInt(name, command);
        };
        Options options = new Options();
        command.declare(options);
        options.all().forEach(option -> specs.put(option, spec(option)));
        CommandSpec help = CommandSpec.forAnnotatedObject(command);
        specs.values().forEach(help::add);
        return CommandSpec.wrapWithoutInspection(action).addMixin(name, help);
    }

    private static ArgSpec spec(Option<?> option) {
        if (option.names.isEmpty()) {
            return PositionalParamSpec.builder()
                    .index("0")
                    .required(option.isRequired)
                    .type(option.type)
                    .paramLabel(option.label)
                    .description(option.description)
                    .build();
        }
        OptionSpec.Builder builder = OptionSpec.builder(option.names.toArray(String[]::new))
                .required(option.isRequired)
                .type(option.type)
                .paramLabel(option.label)
                .description(option.description);
        if (option.type == List.class || option.type == Map.class) {
            builder.auxiliaryTypes(String.class, String.class).splitRegex(",");
        }
        return (option.suggestions.isEmpty() ? builder : builder.completionCandidates(option.suggestions)).build();
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "lindstedt " + Objects.toString(Usage.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
