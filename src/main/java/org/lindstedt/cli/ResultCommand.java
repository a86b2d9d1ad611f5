package org.lindstedt.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that expands a source and writes its result as text, JSON or CSV. */
abstract class ResultCommand implements Callable<Integer> {
    final Console console;

    @Mixin
    SeriesOptions choice = new SeriesOptions();

    @Mixin
    Source source = new Source();

    @Mixin
    OutputOptions output = new OutputOptions();

    ResultCommand(Console console) {
        this.console = console;
    }
}
