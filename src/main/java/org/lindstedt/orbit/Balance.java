package org.lindstedt.orbit;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.model.Node;

/**
 * The Jacobian of harmonic balance, factored in double precision. The equations are the defect x' - g at as many phases
 * as there are coefficients, a condition on the phase and one on the place along the branch. The unknowns are the
 * coefficients, omega and the parameter. Corrections from it only ever improve a guess, or measure its error.
 */
final class Balance {
    /** Dense elimination takes about a minute at this size. */
    private static final int LARGEST = 6000;

    private final Problem problem;
    private final Profile profile;
    private final double[] units;
    private final double parameterUnit;
    private final int length;
    private final int size;
    private final LinearSolverDense<DMatrixRMaj> solver;

    /**
     * @param along the direction that a correction must be orthogonal to; if there is none, the parameter stays and so
     *     does the phase of the reference's first harmonic
     */
    Balance(Problem problem, Profile profile, double parameterUnit, double @Nullable [] along) {
        this.problem = problem;
        this.profile = profile;
        this.units = problem.units(profile);
        this.parameterUnit = parameterUnit;
        this.length = profile.length();
        this.size = units.length * length + 2;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        Graph graph = problem.equations.graph();
        Evaluator<Double> evaluator = new Evaluator<>(graph, Fields.doubles(), profile.parameter());
        for (int point = 0; point < length; point++) {
            fill(matrix.data, point, new Linearized(graph, evaluator, profile, 2 * Math.PI * point / length));
        }
        if (along == null) {
            double[] wave = profile.waves()[problem.reference];
            matrix.set(size - 2, problem.reference * length + 1, wave[2] / units[problem.reference]);
            matrix.set(size - 2, problem.reference * length + 2, -wave[1] / units[problem.reference]);
            matrix.set(size - 1, size - 1, 1);
        } else {
            for (int i = 0; i < units.length; i++) {
                double[] shift = Profile.derivative(profile.waves()[i]);
                for (int c = 0; c < length; c++) {
                    matrix.set(size - 2, i * length + c, shift[c] / units[i]);
                }
            }
            System.arraycopy(along, 0, matrix.data, (size - 1) * size, size);
        }
        this.solver = LinearSolverFactory_DDRM.lu(size);
        solver.setA(matrix);
    }

    /** Whether a system with that many harmonics can be factored here. */
    static boolean fits(Problem problem, int harmonics) {
        double size = problem.equations.dimension() * (2.0 * harmonics + 1);
        return size <= LARGEST
                && 24 * size * size < (double) Runtime.getRuntime().maxMemory();
    }

    private void fill(double[] matrix, int point, Linearized at) {
        Graph graph = problem.equations.graph();
        double omega = profile.omega();
        double[] slope = at.slope();
        for (int i = 0; i < units.length; i++) {
            int row = (i * length + point) * size;
            double scale = 1 / (units[i] * omega);
            Double[] gradient = at.gradient(i);
            add(matrix, row + i * length, 1, slope);
            double byOmega = profile.value(i, slope);
            for (int node : problem.taps) {
                Node tap = graph.node(node);
                if (gradient[node] != 0) {
                    int order = Linearized.order(tap);
                    double factor = gradient[node] * (order == 0 ? 1 : omega);
                    add(matrix, row + tap.index() * length, -factor * scale * units[tap.index()], at.basis(tap, order));
                    byOmega += factor * at.lag(tap) * profile.value(tap.index(), at.basis(tap, order + 1))
                            - order * gradient[node] * profile.value(tap.index(), at.basis(tap, 1));
                }
            }
            matrix[row + size - 2] = byOmega * scale * omega;
            matrix[row + size - 1] = -gradient[problem.parameterNode] * scale * parameterUnit;
        }
    }

    private static void add(double[] matrix, int offset, double factor, double[] basis) {
        for (int c = 0; c < basis.length; c++) {
            matrix[offset + c] += factor * basis[c];
        }
    }

    /** x' - g by variable and phase. */
    static double[][] defect(Problem problem, Profile profile) {
        Graph graph = problem.equations.graph();
        Evaluator<Double> evaluator = new Evaluator<>(graph, Fields.doubles(), profile.parameter());
        double[][] defect = new double[profile.waves().length][profile.length()];
        for (int point = 0; point < profile.length(); point++) {
            Linearized at = new Linearized(graph, evaluator, profile, 2 * Math.PI * point / profile.length());
            double[] slope = at.slope();
            for (int i = 0; i < defect.length; i++) {
                defect[i][point] = profile.omega() * profile.value(i, slope) - at.rate(i);
            }
        }
        return defect;
    }

    /** What to subtract from a cycle with that defect. */
    Profile correction(double[][] defect) {
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int n = 0; n < size - 2; n++) {
            right.data[n] = defect[n / length][n % length] / (units[n / length] * profile.omega());
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        solver.solve(right, step);
        double[][] waves = new double[units.length][length];
        for (int n = 0; n < size; n++) {
            if (!Double.isFinite(step.data[n])) {
                throw new ArithmeticException("the Jacobian is singular");
            } else if (n < size - 2) {
                waves[n / length][n % length] = step.data[n] * units[n / length];
            }
        }
        return new Profile(step.data[size - 1] * parameterUnit, step.data[size - 2] * profile.omega(), waves);
    }

    int harmonics() {
        return length / 2;
    }
}
