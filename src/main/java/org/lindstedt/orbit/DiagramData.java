package org.lindstedt.orbit;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lindstedt.result.Equilibrium;
import org.lindstedt.result.HopfPoint;
import org.lindstedt.result.StabilityChange;

/**
 * A finished bifurcation diagram.
 *
 * @param points the cycles in their order along the branch
 * @param equilibria the equilibrium at their values, after those before the Hopf point
 * @param changes where stability changes, or null if it was not examined
 * @param pointsBefore for each change, how many of the points come before it
 */
public record DiagramData(
        HopfPoint hopf,
        String reference,
        List<OrbitData> points,
        List<Equilibrium> equilibria,
        @Nullable List<StabilityChange> changes,
        List<Integer> pointsBefore)
        implements Serializable {}
