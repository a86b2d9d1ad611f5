package org.lindstedt.cli;

import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        description = "Print the completion script for bash and zsh.",
        footer = {"", "Example:", "  source <(lindstedt completion)"})
record CompletionCommand(Supplier<CommandLine> parser) implements Subcommand {
    @Override
    public void run(Console console) {
        new Destination(console, null).write(AutoComplete.bash("lindstedt", parser.get()));
    }
}
