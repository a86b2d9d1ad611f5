package org.lindstedt.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lindstedt.error.LindstedtException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.output.Flags;

/** The command: arguments in, facade called, result printed. */
public final class Main {
    static final List<String> COMMANDS = List.of(
            "hopf",
            "series",
            "orbit",
            "diagram",
            "convergence",
            "precision",
            "report",
            "export",
            "sweep",
            "completion");

    private Main() {}

    public static void main(String[] args) {
        boolean terminal = Boolean.getBoolean("lindstedt.terminal");
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        System.exit(run(args, new Console(System.in, new FileOutputStream(FileDescriptor.out), err, terminal)));
    }

    private static Subcommand command(String name) {
        return switch (name) {
            case "hopf" -> new HopfCommand();
            case "orbit" -> new OrbitCommand();
            case "diagram" -> new DiagramCommand();
            case "convergence" -> new ConvergenceCommand();
            case "precision" -> new PrecisionCommand();
            case "report" -> new ReportCommand();
            case "export" -> new ExportCommand();
            case "sweep" -> new SweepCommand();
            case "completion" -> new CompletionCommand(() -> Usage.parser(commands(COMMANDS), (any, command) -> 0));
            default -> new SeriesCommand();
        };
    }

    static Map<String, Subcommand> commands(List<String> names) {
        Map<String, Subcommand> commands = new LinkedHashMap<>();
        for (String name : names) {
            commands.put(name, command(name));
        }
        return commands;
    }

    /** Runs a command line and returns its exit status. */
    static int run(String[] args, Console console) {
        for (String word : args) {
            if (isUndecoded(word)) {
                return console.fail(2, localeAdvice("'" + word + "'"));
            }
        }
        boolean isNamed = args.length > 0 && COMMANDS.contains(args[0]);
        if (isNamed) {
            Subcommand command = command(args[0]);
            Options options = new Options();
            command.declare(options);
            if (options.takePlain(List.of(args).subList(1, args.length))) {
                return run(args[0], command, console);
            }
        }
        Map<String, Subcommand> commands = commands(isNamed ? List.of(args[0]) : COMMANDS);
        return Usage.run(args, commands, (name, command) -> run(name, command, console), console);
    }

    private static int run(String name, Subcommand command, Console console) {
        try {
            console.status().watch(name, () -> command.run(console));
            return 0;
        } catch (RuntimeException e) {
            return fail(console, e);
        } catch (OutOfMemoryError e) {
            return console.fail(2, "out of memory: give Java more, as in JAVA_OPTS=-Xmx8g, or ask for less");
        }
    }

    /** Java decodes arguments and paths by the locale, and puts this character for each byte that it cannot decode. */
    private static boolean isUndecoded(String text) {
        return text.indexOf('\uFFFD') >= 0;
    }

    private static String localeAdvice(String what) {
        return what + " is not in the encoding of this locale, " + System.getProperty("native.encoding")
                + ": set LC_ALL to one that fits, such as C.UTF-8";
    }

    private static int fail(Console console, Exception e) {
        if (e instanceof LindstedtException) {
            String message = Flags.in(String.valueOf(e.getMessage()));
            boolean isLost =
                    message.matches("(?s)cannot (read|write) .*") && isUndecoded(System.getProperty("user.dir"));
            return console.fail(
                    e instanceof MathematicsException ? 1 : 2,
                    isLost ? message + "\n" + localeAdvice("The name of the working folder") : message);
        }
        if (Boolean.getBoolean("lindstedt.trace")) {
            e.printStackTrace(console.err());
        }
        return console.fail(2, "internal error: " + e + "; JAVA_OPTS=-Dlindstedt.trace=true shows where");
    }
}
