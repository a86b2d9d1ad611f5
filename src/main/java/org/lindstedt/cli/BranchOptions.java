package org.lindstedt.cli;

import org.jspecify.annotations.Nullable;
import org.lindstedt.Branch;
import org.lindstedt.model.Limits;
import org.lindstedt.result.Method;

/** The options that say how orbits are wanted. */
final class BranchOptions {
    @Nullable
    String tolerance;

    Method method = Method.AUTO;
    boolean simulate;

    void declare(Options options) {
        options.add(
                "--tolerance",
                "REL",
                String.class,
                "The relative error of period and profile (default: 1e-12, or what --digits asks).",
                value -> tolerance = value);
        options.add(
                "--method", "METHOD", Method.class, "auto (default), series, pade or newton.", value -> method = value);
        options.flag(
                "--simulate",
                "Take the cycle that a simulation from init settles on, though a Hopf point may have another.",
                value -> simulate = value);
    }

    Branch branch(Console console, Source source, SeriesOptions choice) {
        Branch cycles =
                source.cycles(console, choice, method == Method.PADE && tolerance == null ? 100 : Source.DEFAULT_ORDER);
        Branch branch = (simulate ? cycles.simulated() : cycles).method(method);
        branch = choice.order == null ? branch : branch.fixedOrder();
        Integer digits = method == Method.AUTO || method == Method.NEWTON ? source.options.digits : null;
        return tolerance != null
                ? branch.tolerance(tolerance)
                : digits != null ? branch.tolerance("1e-" + Math.min(Limits.DIGITS, digits + 1)) : branch;
    }
}
