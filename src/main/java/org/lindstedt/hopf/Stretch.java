package org.lindstedt.hopf;

import org.jspecify.annotations.Nullable;

/** A part of a branch with work of its own, so that a hard part never takes from the others. */
final class Stretch {
    final Budget budget;
    /** The tracer, if this lies beyond a fold. Such a stretch is searched in the order in which it is traced. */
    final @Nullable BranchTracer folded;
    /** The last root that showed instability here, kept only while a change of stability is sought. */
    @Nullable
    UnstableRoot witness;

    Stretch(long work, @Nullable BranchTracer folded) {
        this.budget = new Budget(work);
        this.folded = folded;
    }
}
