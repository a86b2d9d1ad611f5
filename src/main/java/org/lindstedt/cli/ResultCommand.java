package org.lindstedt.cli;

/** A command that expands a source and writes its result as text, JSON or CSV. */
abstract class ResultCommand implements Subcommand {
    final SeriesOptions choice = new SeriesOptions();
    final Source source = new Source();
    final OutputOptions output = new OutputOptions();

    @Override
    public void declare(Options options) {
        choice.declare(options);
        source.declare(options);
        output.declare(options);
    }
}
