package org.lindstedt.hopf;

import org.jspecify.annotations.Nullable;

/**
 * The part of a branch below the target, or above it, or beyond a fold. Each has its own limit of work, so that a hard
 * part never takes from the others.
 */
final class BranchPart {
    final Budget budget;
    /** The tracer, if this lies beyond a fold. Such a part is searched in the order in which it is traced. */
    final @Nullable BranchTracer folded;
    /** The last root that showed instability here, kept only while a change of stability is sought. */
    @Nullable
    UnstableRoot witness;

    BranchPart(long work, @Nullable BranchTracer folded) {
        this.budget = new Budget(work);
        this.folded = folded;
    }
}
