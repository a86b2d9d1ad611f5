package org.lindstedt.orbit;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.lindstedt.algebra.Doubles;
import org.lindstedt.field.Fields;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Evaluator;
import org.lindstedt.model.Graph;
import org.lindstedt.parallel.Team;

/**
 * Time integration of the equations, which knows nothing of series or Fourier sums: Dormand and Prince's pair of orders 5
 * and 4 with error control, whose dense output of order 4 serves the delays.
 */
public final class Integrator {
    private static final int MOST_STEPS = 4_000_000;
    private static final double[] TIMES = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    private static final double[][] STAGES = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };
    private static final double[] DENSE = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844.0,
        69997945.0 / 29380423.0
    };

    private final Graph graph;
    private final Evaluator<Double> evaluator;
    private final Past initial;
    private final double[] tolerances;
    private final NavigableMap<Double, Step> steps = new TreeMap<>();
    private double time;
    private double size;
    private double[] state;
    private double[] rate;
    private double shortestLag = Double.POSITIVE_INFINITY;
    private double longestLag;
    private long count;

    /** The state, or its derivative, before time 0. */
    public interface Past {
        double at(int variable, double time, int derivative);
    }

    /** The state over one step, as a polynomial of the fraction of it for each variable. */
    private record Step(double start, double size, double[][] polynomials) {}

    /** Starts at time 0. The tolerances bound each variable's error in one step. */
    public Integrator(Equations equations, double parameter, Past initial, double[] tolerances, double firstStep) {
        this.graph = equations.graph();
        this.evaluator = new Evaluator<>(graph, Fields.doubles(), parameter);
        this.initial = initial;
        this.tolerances = tolerances;
        this.size = firstStep;
        this.state = Doubles.of(tolerances.length, i -> initial.at(i, 0, 0));
        this.rate = rate(0, state);
    }

    public double at(int variable, double when, int derivative) {
        Map.Entry<Double, Step> entry = when <= 0 ? null : steps.floorEntry(when);
        if (entry == null) {
            return initial.at(variable, when, derivative);
        }
        Step step = entry.getValue();
        double s = (when - step.start) / step.size;
        double[] c = step.polynomials[variable];
        return derivative == 0
                ? c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])))
                : (c[1] + s * (2 * c[2] + s * (3 * c[3] + s * 4 * c[4]))) / step.size;
    }

    private double[] rate(double when, double[] x) {
        Double[] values = evaluator.values((variable, impulse) -> {
            double lag = impulse.lag();
            if (lag == 0 && impulse.order() == 0) {
                return x[variable];
            } else if (lag <= 0) {
                throw new ArithmeticException("a delay turns negative");
            }
            shortestLag = Math.min(shortestLag, lag);
            longestLag = Math.max(longestLag, lag);
            return at(variable, when - lag, impulse.order());
        });
        return Doubles.of(x.length, i -> values[graph.outputs()[i]]);
    }

    /** Goes on to at least that time, and forgets what lies further back than the delays and the memory given. */
    public void advanceTo(double end, double memory) {
        while (time < end) {
            attempt();
            if (time + size == time || (end - time) / shortestLag > MOST_STEPS) {
                throw new ArithmeticException("the steps are too short to get there");
            }
        }
        Double oldest = steps.floorKey(time - 2 * longestLag - memory);
        steps.headMap(oldest == null ? 0 : oldest).clear();
    }

    private void attempt() {
        if (++count > MOST_STEPS) {
            throw new ArithmeticException("the work allowed for it was spent");
        } else if (count % 4096 == 0) {
            Team.checkInterrupt();
        }
        double h = Math.min(size, 0.9 * shortestLag);
        double[][] k = new double[7][];
        double[] next = state;
        k[0] = rate;
        for (int stage = 1; stage < 7; stage++) {
            next = combination(STAGES[stage], k, h);
            for (int i = 0; i < next.length; i++) {
                next[i] += state[i];
            }
            k[stage] = rate(time + TIMES[stage] * h, next);
        }
        double[] errors = combination(ERROR, k, h);
        double error = Doubles.max(errors.length, i -> Math.abs(errors[i]) / tolerances[i]);
        size = h * Math.max(0.2, Math.min(4, 0.9 * Math.pow(error, -0.2)));
        if (error <= 1) {
            double[] bump = combination(DENSE, k, h);
            double[][] polynomials = new double[next.length][];
            for (int i = 0; i < next.length; i++) {
                // Hermite's cubic, plus a multiple of s^2 (1 - s)^2.
                double rise = next[i] - state[i];
                double first = h * k[0][i];
                double last = h * k[6][i];
                polynomials[i] = new double[] {
                    state[i],
                    first,
                    3 * rise - 2 * first - last + bump[i],
                    first + last - 2 * rise - 2 * bump[i],
                    bump[i]
                };
            }
            steps.put(time, new Step(time, h, polynomials));
            time += h;
            state = next;
            rate = k[6];
        }
    }

    private double[] combination(double[] weights, double[][] k, double h) {
        double[] sum = new double[state.length];
        for (int stage = 0; stage < weights.length; stage++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += h * weights[stage] * k[stage][i];
            }
        }
        return sum;
    }
}
