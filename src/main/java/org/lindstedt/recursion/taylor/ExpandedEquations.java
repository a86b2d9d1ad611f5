package org.lindstedt.recursion.taylor;

import java.math.BigDecimal;
import java.util.List;
import org.lindstedt.algebra.CoefficientBasis;
import org.lindstedt.algebra.FourierBasis;
import org.lindstedt.algebra.FourierPolynomial;
import org.lindstedt.algebra.Grid;
import org.lindstedt.algebra.PowerSeries;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.complex.Complex;
import org.lindstedt.field.complex.Complexes;
import org.lindstedt.field.kernel.Kernel.Row;
import org.lindstedt.hopf.Bifurcation;
import org.lindstedt.parallel.Team;

/**
 * The equations g - x' as power series in eps, which take the solution one order at a time. This is all that the
 * recursion sees of the model; grids, blocks and threads lie below it.
 *
 * <p>Order m has two parts that need only earlier orders: the products of series ({@link NonlinearTerms}), and what the
 * operators add as their symbols change with eps ({@link OperatorTerms}). As the Z are counted from x*(p), the same terms
 * of the equilibrium's own equation are taken away. Order m of every quantity is first computed with p_m and omega_m
 * zero. It is linear in them, so it is revised when the next step has found them.
 */
public final class ExpandedEquations<T> {
    private final Bifurcation<T> hopf;
    private final Field<T> field;
    private final Complexes<T> complexes;
    private final int step;
    private final QuadraticSystem<T> system;
    private final FrequencyResponse<T> means;
    private final EquilibriumSeries<T> equilibrium;
    private final Phases<T> phases;
    private final HarmonicBlocks<T, OperatorTerms<T>> operators;
    private NonlinearTerms<T> products;
    private int capacity;

    /** For a solution whose harmonics lie that step apart, with room for that order. */
    public ExpandedEquations(Bifurcation<T> hopf, int step, int capacity) {
        this.hopf = hopf;
        this.field = hopf.field();
        this.complexes = new Complexes<>(field);
        this.step = step;
        this.capacity = capacity;
        this.system = TaylorRules.oscillating(hopf, capacity + 1);
        this.means = new FrequencyResponse<>(system, hopf, 0);
        this.equilibrium = new EquilibriumSeries<>(hopf);
        ComplexRows<T> rows = new ComplexRows<>(complexes, HarmonicBlocks.width(field, step, capacity));
        this.phases = new Phases<>(rows, step, equilibrium.latestPhases().length);
        this.operators = new HarmonicBlocks<>(
                rows, step, block -> new OperatorTerms<>(new FrequencyResponse<>(system, hopf, block), block, phases));
        this.products = new NonlinearTerms<>(system, basis(capacity));
    }

    /** An exact field need not hold the roots of unity that a grid takes. */
    private FourierBasis<T> basis(int order) {
        return field.isExact() ? new CoefficientBasis<>(field, order + 1) : Grid.of(field, order + 1, step);
    }

    /** Makes room for that order, when eps^m is the last power that is known. False if a delay depends on the state. */
    public boolean reserve(int order, int m) {
        if (order > capacity && !hopf.equations().graph().hasMovingLag()) {
            products = products.movedTo(basis(order), m);
            capacity = order;
        }
        return order <= capacity;
    }

    /** The coefficient of eps^m in each equation, from the orders below. Only here may an interrupt stop the work. */
    public List<FourierPolynomial<T>> coefficient(int m) {
        Team.checkInterrupt();
        int ahead = capacity + 1 - m;
        List<List<FourierPolynomial<T>>> parts = Team.map(3, part -> switch (part) {
            case 0 -> products.coefficient(m, m, ahead);
            case 1 -> operators.map(m, List.of(), (block, none) -> block.coefficient(m, ahead));
            default -> equilibrium.coefficient(m, ahead);
        });
        return Team.map(system.equations().size(), i -> {
            FourierPolynomial<T> sum =
                    parts.get(0).get(i).plus(field, parts.get(1).get(i));
            return sum.withMean(field.subtract(sum.mean(), parts.get(2).get(i).mean()));
        });
    }

    /**
     * What the terms of order m - 1 in p and omega add to the coefficient of eps^m. They meet only Z_0, whose harmonic is
     * given, so they add only to harmonic 1, and the same at every order.
     */
    public Complex<T>[] response(Complex<T>[] first, Correction<T> correction) {
        FrequencyResponse<T> harmonic = new FrequencyResponse<>(system, hopf, 1);
        List<Complex<Row<T>>> signals = harmonic.signals(first);
        Complex<T>[] operands = system.response(harmonic.firstLanes(signals), Correction.none(field), 1);
        T[] shifts = equilibrium.shifts(means, correction, 1);
        Complex<T>[] atoms = Vectors.of(complexes, system.atoms().size(), a -> {
            QuadraticSystem.Atom atom = system.atoms().get(a);
            Complex<T> sum = complexes.add(
                    complexes.scale(operands[atom.left()], shifts[atom.right()]),
                    complexes.scale(operands[atom.right()], shifts[atom.left()]));
            return atom.integrated() ? complexes.scale(sum, field.valueOf(new BigDecimal("0.5"))) : sum;
        });
        Complex<T>[] ofSymbols = harmonic.firstLanes(harmonic.equations(
                harmonic.revised(harmonic.noTails(), signals, equilibrium.phaseShifts(correction, 1))));
        return Vectors.of(
                complexes,
                first.length,
                i -> complexes.add(
                        ofSymbols[i], system.equations().get(i).atoms().apply(complexes, atoms)));
    }

    /** Takes Z_(m-1), and the terms of order m - 1 in p and omega. */
    public void substitute(int m, List<FourierPolynomial<T>> z, Correction<T> correction) {
        if (!field.isZero(correction.parameter()) || !field.isZero(correction.omega())) {
            T[] shifts = equilibrium.phaseShifts(correction, m - 1);
            phases.revise(shifts);
            operators.holding(1).revise(shifts);
        }
        T[] rest = equilibrium.latest();
        Complex<T>[] mean = Vectors.of(
                complexes, z.size(), i -> complexes.real(field.add(z.get(i).mean(), rest[i])));
        T[] shifts = equilibrium.shifts(means, correction, m - 1);
        Team.both(
                () -> products.substitute(
                        m, shifts, means.withMeans(operators.map(m, z, OperatorTerms::substitute), mean)),
                () -> equilibrium.substitute(m, correction));
        phases.extend(equilibrium.latestPhases());
    }

    /** x*(p(eps)) for one variable. */
    public PowerSeries<T> equilibrium(int variable) {
        return equilibrium.series(variable);
    }
}
