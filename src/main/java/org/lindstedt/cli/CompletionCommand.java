package org.lindstedt.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        description = "Print the completion script for bash and zsh.",
        footer = {"", "Example:", "  source <(lindstedt completion)"})
final class CompletionCommand implements Callable<Integer> {
    private final Console console;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        CommandLine all = Main.parser(Main.COMMANDS, console);
        new Destination(console, null).write(out -> out.write(AutoComplete.bash("lindstedt", all)));
        return 0;
    }
}
