package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.model.Equations;

/**
 * A Hopf point in double precision, which is the starting guess for {@link Onset}.
 *
 * @param speed the derivative of the root's real part by the parameter
 * @param scale the change of the parameter that would move the root by its own size
 */
public record Crossing(Station station, double omega, double speed, double scale, int multiplicity) {
    /** A root and its derivative by the parameter. */
    record Root(Complex<Double> value, Complex<Double> velocity) {
        /** The change of the parameter that would bring it to the axis. */
        double offset() {
            return -value.re() / velocity.re();
        }

        double scale() {
            return Math.hypot(value.re(), value.im()) / Math.hypot(velocity.re(), velocity.im());
        }
    }

    public double parameter() {
        return station.parameter();
    }

    /** Whether no other root is unstable. */
    public boolean changesStability() {
        return Boolean.TRUE.equals(station.isStable());
    }

    /** Whether Newton's method leads from the equilibrium of a known point to one that is not this point's. */
    public boolean isApartFrom(Crossing known) {
        return Station.solve(station.equations(), parameter(), known.station.state())
                .filter(reached -> !station.isNear(reached, 1e-3))
                .isPresent();
    }

    boolean isSame(Crossing other) {
        double doubt = 1e-9 * scale + 1e-11 * omega / Math.min(Math.abs(speed), Math.abs(other.speed));
        return Math.abs(parameter() - other.parameter()) <= Math.min(doubt, 1e-3 * scale)
                && Math.abs(omega - other.omega)
                        <= 1e-6 * omega + omega * Math.abs(parameter() - other.parameter()) / scale * 2
                && station.isNear(other.station, 1e-3);
    }

    /** The Hopf point of these equations that lies near a known one, of them or of a model close to them. */
    public static Optional<Crossing> near(Equations equations, double parameter, double omega, double[] state) {
        double reach = Math.max(Math.abs(parameter), Math.abs(equations.start()));
        double unit = reach == 0 ? 1 : reach;
        return Station.solve(equations, parameter, state)
                .flatMap(station -> Spectrum.root(station.linear(), new Complex<>(0.0, omega))
                        .flatMap(root -> follow(station, root, unit, unit)));
    }

    /** The roots with their velocities, by a difference over a small part of the parameter's unit. */
    static List<Root> moving(Station station, List<Complex<Double>> roots, double unit) {
        double h = 1e-7 * unit;
        List<Root> moving = new ArrayList<>();
        Optional<Station> beside = roots.isEmpty()
                ? Optional.empty()
                : station.stepTo(station.parameter() + h).or(() -> station.stepTo(station.parameter() - h));
        beside.ifPresent(other ->
                roots.forEach(root -> Spectrum.root(other.linear(), root).ifPresent(moved -> {
                    double step = other.parameter() - station.parameter();
                    moving.add(new Root(
                            root, new Complex<>((moved.re() - root.re()) / step, (moved.im() - root.im()) / step)));
                })));
        return moving;
    }

    /** Follows a root to the axis by Newton's method on its real part, no further than the reach. */
    static Optional<Crossing> follow(Station start, Complex<Double> guess, double unit, double reach) {
        Station station = start;
        Complex<Double> value = guess;
        double limit = reach / 2;
        for (int i = 0; i < 60; i++) {
            List<Root> found = moving(station, List.of(value), unit);
            if (found.isEmpty() || value.im() <= 0 || Math.abs(station.parameter() - start.parameter()) > reach) {
                break;
            }
            Root root = found.get(0);
            double size = Math.max(Math.abs(station.parameter()), unit);
            if (Math.abs(value.re()) < 1e-13 * value.im()
                    || (i > 8 && Math.abs(root.offset()) < 1e-11 * size && Math.abs(value.re()) < 1e-7 * value.im())) {
                return Optional.of(new Crossing(
                        station,
                        value.im(),
                        root.velocity.re(),
                        Math.min(root.scale(), 100 * size),
                        Spectrum.multiplicity(station.linear(), value)));
            }
            double bound = Math.min(limit, 0.3 * root.scale());
            double step = Math.max(-bound, Math.min(bound, root.offset()));
            Optional<Station> next = station.stepTo(station.parameter() + step);
            Optional<Complex<Double>> moved = next.flatMap(s -> Spectrum.root(
                    s.linear(),
                    new Complex<>(
                            root.value.re() + step * root.velocity.re(), root.value.im() + step * root.velocity.im())));
            if (moved.isPresent()) {
                station = next.orElseThrow();
                value = moved.get();
            } else {
                limit = Math.abs(step) / 2;
            }
        }
        return Optional.empty();
    }
}
