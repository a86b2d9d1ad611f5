package org.lindstedt.orbit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.lindstedt.algebra.periodic.Basis;

/**
 * Two linear forms that pick one cycle out of its shifts in time and its neighbours on the branch. Newton's corrections
 * make both vanish.
 */
record Constraints(Profile phase, Profile place) {
    /** The parameter stays, and so does the phase of the reference's first harmonic. */
    static Constraints atParameter(Problem problem, Profile profile, Units units) {
        Basis basis = profile.basis();
        double[] wave = profile.waves()[problem.reference];
        double[] cos = basis.moments(point -> Math.cos(basis.phase(point)));
        double[] sin = basis.moments(point -> Math.sin(basis.phase(point)));
        double a = 0;
        double b = 0;
        // The mean is left out, or its rounding would hide a small cycle.
        double level = basis.atPoint(0, 0).of(wave, 0);
        for (int c = 0; c < wave.length; c++) {
            double swing = basis.isInConstant(c) ? wave[c] - level : wave[c];
            a += cos[c] * swing;
            b += sin[c] * swing;
        }
        double angle = Math.atan2(b, a);
        Profile phase = profile.times(0);
        Arrays.setAll(
                phase.waves()[problem.reference],
                c -> (Math.cos(angle) * sin[c] - Math.sin(angle) * cos[c]) / units.working(problem.reference));
        return new Constraints(phase, profile.times(0).at(1));
    }

    /**
     * The plane across a direction, on which the phase is as near to the profile's as it can be. Each collocation point
     * counts alike, so the plane holds a narrow front where the mesh expects it.
     */
    static Constraints across(Profile profile, Profile direction, Metric metric) {
        IntToDoubleFunction alike = point -> 1.0 / profile.basis().size();
        Profile place = metric.form(direction, 0, alike);
        return new Constraints(metric.form(profile, 1, alike), place.times(1 / place.dot(direction)));
    }
}
