package org.lindstedt.orbit;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.algebra.SparseElimination;
import org.lindstedt.algebra.periodic.Mesh;
import org.lindstedt.algebra.periodic.Stencil;

/**
 * A mesh that travels with the fronts of a cycle. On a fixed mesh a step can move a front by no more than its width. If
 * the mesh goes with it, the coefficients change by the tangent plus x' times the mesh's velocity, which is small.
 *
 * @param mesh the mesh at distance 0
 * @param velocities how fast the phase at the start of each interval moves with the distance
 */
record MeshMotion(Mesh mesh, double[] velocities) {
    /**
     * The motion that makes least the mean square of that change of the coefficients, plus that of the strain. In the
     * first, each interval counts alike, so a narrow front is followed closely.
     */
    static MeshMotion following(Profile profile, Mesh mesh, Profile tangent, Units units) {
        int count = mesh.pieces();
        SparseElimination normal =
                new SparseElimination(IntStream.range(0, count).map(j -> 1).toArray(), 0);
        double[] right = new double[count];
        for (int point = 0; point < mesh.size(); point++) {
            Stencil at = mesh.atPoint(point, 1);
            double speed = 0;
            double push = 0;
            for (int i = 0; i < profile.waves().length; i++) {
                double slope = at.of(profile.waves()[i], 1) / units.working(i);
                speed += slope * slope;
                push -= slope * at.of(tangent.waves()[i], 0) / units.working(i);
            }
            // The first and last functions of a stencil are the hats of the interval's ends.
            int j = point / mesh.degree();
            int[] ends = {j, (j + 1) % count};
            double[] hats = {at.weights()[0][0], at.weights()[0][mesh.degree()]};
            double strain = mesh.weight(point) / (mesh.width(j) * mesh.width(j));
            for (int a = 0; a < 2; a++) {
                right[ends[a]] += push * hats[a] / mesh.size();
                for (int b = 0; b < 2; b++) {
                    normal.part(ends[a], ends[b])[0] +=
                            speed * hats[a] * hats[b] / mesh.size() + (a == b ? strain : -strain);
                }
            }
        }
        normal.factor();
        return new MeshMotion(mesh, normal.solve(right));
    }

    MeshMotion times(double factor) {
        return new MeshMotion(mesh, Doubles.map(velocities, velocity -> factor * velocity));
    }

    /** The largest relative change of an interval's width with the distance. */
    double strain() {
        return Doubles.max(
                velocities.length,
                j -> Math.abs(velocities[(j + 1) % velocities.length] - velocities[j]) / mesh.width(j));
    }

    /** The most intervals that a point of the mesh passes in a distance of 1. */
    double sweep() {
        return Doubles.max(velocities.length, j -> Math.abs(velocities[j]) / mesh.width(j));
    }

    /** The same coefficients on the mesh at that distance. Phase 0 stays, which only shifts the cycle in time. */
    Profile moved(Profile profile, double distance) {
        Mesh there = mesh.moved(j -> distance * (velocities[j] - velocities[0]))
                .withDegree(profile.basis().degree());
        return new Profile(profile.parameter(), profile.omega(), there, profile.waves());
    }

    /** x' times the velocity: how the coefficients of a cycle change if it stays while its mesh moves. */
    Profile transport(Profile profile) {
        Mesh own = Mesh.of(profile.basis());
        DoubleUnaryOperator velocity = theta -> {
            int j = own.interval(theta);
            double share = (theta % (2 * Math.PI) - own.phase(j, -1)) / own.width(j);
            return velocities[j] + share * (velocities[(j + 1) % velocities.length] - velocities[j]);
        };
        IntFunction<double[]> wave =
                i -> own.interpolate(theta -> profile.value(i, theta, 1) * velocity.applyAsDouble(theta));
        return Profile.of(0, 0, own, profile.waves().length, wave);
    }
}
