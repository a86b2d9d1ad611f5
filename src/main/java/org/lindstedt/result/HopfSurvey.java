package org.lindstedt.result;

import java.io.Serializable;
import java.util.List;

/**
 * The Hopf points of one branch of equilibria in a range of the parameter.
 *
 * @param parameter the parameter's name
 * @param from the lower end of the range that was searched
 * @param to its upper end
 * @param equilibria the equilibria found at the model's own value of the parameter, the nearest to its guess first
 * @param points the Hopf points, in rising order
 * @param notes what is amiss at a point that is degenerate or left out
 */
public record HopfSurvey(
        String parameter,
        double from,
        double to,
        List<Equilibrium> equilibria,
        List<HopfPoint> points,
        List<String> notes)
        implements Serializable {
    /**
     * Copies the lists.
     *
     * @param parameter the parameter's name
     * @param from the lower end
     * @param to the upper end
     * @param equilibria the equilibria
     * @param points the Hopf points
     * @param notes the notes
     */
    public HopfSurvey {
        equilibria = List.copyOf(equilibria);
        points = List.copyOf(points);
        notes = List.copyOf(notes);
    }
}
