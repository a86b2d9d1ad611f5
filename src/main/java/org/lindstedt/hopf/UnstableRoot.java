package org.lindstedt.hopf;

import java.util.Optional;

/** A root of one block that is shown to be in the right half plane. Along an arc on which it is, no stability changes. */
record UnstableRoot(int[] variables, Cell place) {
    private static final int ATTEMPTS = 8;

    /** The root that Newton's method reaches from a guess, if it is shown to stay unstable along the block's arc. */
    static Optional<UnstableRoot> near(CharacteristicBlock block, Cell guess) {
        return block.rootNear(guess).flatMap(root -> proved(block, root));
    }

    /** Looks for a rectangle in the right half plane that holds the root all along the arc. */
    static Optional<UnstableRoot> proved(CharacteristicBlock block, Cell root) {
        Disc travel = block.reduced(root).travel();
        double across = Math.abs(travel.re());
        double along = Math.abs(travel.im());
        double margin = 0.9 * (root.re() - across);
        for (int i = 0; i < ATTEMPTS && margin > 0.05 * Math.min(across, along); i++, margin /= 4) {
            Cell cell = new Cell(root.re(), root.im(), across + margin, along + margin);
            if (block.reduced(cell).holdsTrack(cell)) {
                return Optional.of(new UnstableRoot(block.variables(), root));
            }
        }
        return Optional.empty();
    }
}
