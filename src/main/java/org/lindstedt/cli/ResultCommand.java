package org.lindstedt.cli;

import picocli.CommandLine.Mixin;

/** A command that expands a source and writes its result as text, JSON or CSV. */
abstract class ResultCommand implements Subcommand {
    @Mixin
    SeriesOptions choice = new SeriesOptions();

    @Mixin
    Source source = new Source();

    @Mixin
    OutputOptions output = new OutputOptions();
}
