package org.lindstedt.hopf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lindstedt.error.LindstedtException;
import org.lindstedt.error.MathematicsException;
import org.lindstedt.error.MathematicsException.Reason;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Graph;

/** Finds Hopf points with no hint, in double precision: it picks the branches of equilibria that {@link BranchWalk} follows. */
public final class HopfSearch {
    private static final int WALKS = 10;

    private final Equations equations;
    private final double unit;
    private final List<Station> starts = new ArrayList<>();
    private final List<BranchWalk> walks = new ArrayList<>();
    private @Nullable List<Station> atStart;
    private boolean sawSingular;
    private boolean sawNegativeLag;

    /** The Hopf points of one branch, and the part of the range in which they were sought. */
    public record Found(List<Crossing> crossings, double from, double to) {}

    public HopfSearch(Equations equations) {
        this.equations = equations;
        this.unit = equations.start() == 0 ? unitAtZero(equations) : Math.abs(equations.start());
    }

    /** A parameter that is zero has no size, so take the least power of ten at which it changes the linearisation. */
    private static double unitAtZero(Equations equations) {
        Optional<Station> base = Station.solve(equations, 0, equations.guess());
        for (int power = -30; base.isPresent() && !base.get().isSingular() && power <= 30; power++) {
            Linearization<Double> old = base.get().linear();
            Complex<Double> mu = new Complex<>(0.0, old.scales().rootBound());
            Optional<Station> next = base.get().stepTo(Math.pow(10, power));
            if (next.isEmpty() || next.get().linear().differsFrom(old, mu)) {
                return Math.pow(10, power + 1);
            }
        }
        return 1;
    }

    /** The equilibria at the model's own value of the parameter. */
    public List<Station> equilibria() {
        if (atStart == null) {
            atStart = Seeds.equilibria(equations, equations.start());
        }
        return atStart;
    }

    /** The Hopf point nearest that value. */
    public Crossing nearest(double target) {
        return firstOf(target, walk -> walk.nearest(target, crossing -> true, false))
                .orElseThrow(this::failure);
    }

    /** Of the points at which stability changes, the nearest to the model's value; failing that, the nearest point. */
    public Crossing preferred() {
        double target = equations.start();
        return firstOf(target, walk -> walk.nearest(target, Crossing::changesStability, true))
                .orElseGet(() -> nearest(target));
    }

    private Optional<Crossing> firstOf(double target, Function<BranchWalk, Optional<Crossing>> search) {
        double reach = BranchWalk.REACH * Math.max(unit, Math.abs(target));
        return firstBranch(-reach, reach, target, search);
    }

    /** The points in a range, on the first branch that changes stability there, or else the first that has any. */
    public Found within(double from, double to) {
        double middle = (from + to) / 2;
        return firstBranch(
                        from,
                        to,
                        middle,
                        walk -> Optional.of(walk).filter(w -> w.all().stream().anyMatch(Crossing::changesStability)))
                .or(() -> walks.stream().filter(walk -> !walk.all().isEmpty()).findFirst())
                .map(HopfSearch::found)
                .orElseThrow(this::failure);
    }

    /** The points on the branch of a known one, from zero to twice the larger of it and the model's value. */
    public Found around(Crossing known) {
        double p = known.parameter();
        double pad = Math.abs(p) < 1e-6 * unit ? unit : 0;
        BranchWalk walk = new BranchWalk(
                known.station(),
                unit,
                2 * Math.min(-pad, Math.min(p, equations.start())),
                2 * Math.max(pad, Math.max(p, equations.start())));
        walk.add(known);
        return found(walk);
    }

    private static Found found(BranchWalk walk) {
        List<Crossing> all = walk.all();
        // Adding zero takes the sign off a negative zero.
        return new Found(
                all,
                walk.searched().min().orElse(0) + 0.0,
                walk.searched().max().orElse(0) + 0.0);
    }

    private <R> Optional<R> firstBranch(
            double low, double high, double target, Function<BranchWalk, Optional<R>> search) {
        walks.clear();
        starts.clear();
        double p = equations.start();
        List<Supplier<List<Station>>> sources = new ArrayList<>();
        sources.add(
                () -> Station.solve(equations, p, equations.guess()).stream().toList());
        sources.add(this::equilibria);
        // Some equilibria exist only beyond a fold, far from the model's value.
        double side = p < 0 ? -unit : unit;
        DoubleStream.of(target, 4 * side, side / 4, 50 * side, side / 50, -side)
                .filter(value -> value != p && value >= low && value <= high)
                .forEach(value -> sources.add(() -> Seeds.equilibria(equations, value)));
        for (Supplier<List<Station>> source : sources) {
            for (Station start : walks.size() < WALKS ? source.get() : List.<Station>of()) {
                sawSingular |= start.isSingular();
                sawNegativeLag |= start.hasNegativeLag() && start.parameter() == p;
                if (start.isSingular()
                        || start.hasNegativeLag()
                        || walks.stream().anyMatch(w -> w.covers(start))) {
                    continue;
                }
                starts.add(start);
                walks.add(new BranchWalk(start, unit, low, high));
                Optional<R> result = search.apply(walks.get(walks.size() - 1));
                if (result.isPresent()) {
                    return result;
                }
            }
        }
        return Optional.empty();
    }

    private LindstedtException failure() {
        String name = equations.parameter();
        if (sawNegativeLag && starts.stream().noneMatch(s -> s.parameter() == equations.start())) {
            Graph graph = equations.graph();
            Linearization<Double> linear = equilibria().stream()
                    .filter(Station::hasNegativeLag)
                    .findFirst()
                    .orElseThrow()
                    .linear();
            return graph.nodes().stream()
                    .filter(node -> node.isTap() && node.left() >= 0 && linear.values()[node.left()] < 0)
                    .findFirst()
                    .orElseThrow()
                    .at()
                    .error("a negative delay at the equilibrium: this looks into the future");
        }
        if (walks.isEmpty()) {
            return sawSingular
                    ? new MathematicsException(
                            Reason.ZERO_ROOT,
                            "a zero root at every equilibrium found, as when a quantity is conserved or a variable "
                                    + "only integrates others; eliminate that variable")
                    : new MathematicsException(
                            Reason.NO_EQUILIBRIUM,
                            "no equilibrium found; give a guess on an init line, or another value with --set " + name
                                    + "=...");
        }
        double[] searched =
                walks.stream().flatMapToDouble(BranchWalk::searched).sorted().toArray();
        String range = searched.length == 0
                ? "that range, which no equilibrium reaches"
                : name + " from " + Notation.of(searched[0], 4) + " to "
                        + Notation.of(searched[searched.length - 1], 4);
        return new MathematicsException(
                Reason.NO_HOPF_POINT,
                "no Hopf point for " + range + ", on " + walks.size() + (walks.size() == 1 ? " branch" : " branches")
                        + " of equilibria; try another --parameter, other values with --set, or an init line near the "
                        + "equilibrium that you mean");
    }
}
