package org.lindstedt.property;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A stretch of the branch mu(b) = h(R) on which b and R are both monotone. */
record Leg(BigDecimal fromB, BigDecimal toB, BigDecimal fromR, BigDecimal toR) {
    /** Far beyond any cycle that is asked for. */
    private static final BigDecimal LARGEST_R = new BigDecimal("1e15");

    /**
     * The branch from a Hopf point, as in the mountain climbing problem: the common level moves until mu or h turns. That
     * one goes on over its turning point, and the other goes back. It ends at another Hopf point or at infinity.
     */
    static List<Leg> branch(Circle circle, BigDecimal hopf) {
        Growth mu = circle.mu();
        Polynomial h = circle.h();
        List<BigDecimal> bs = mu.knots();
        List<BigDecimal> rs = h.knots(LARGEST_R);
        // The knots ahead, and the directions.
        int j = 1;
        int dj = 1;
        int i = (int) bs.stream().filter(knot -> knot.compareTo(hopf) < 0).count();
        int di = mu.at(bs.get(i)).signum() == h.at(rs.get(j)).signum() ? 1 : -1;
        i += Math.min(0, di);
        List<Leg> legs = new ArrayList<>();
        BigDecimal b = hopf;
        BigDecimal r = ZERO;
        while (i >= 0 && i < bs.size() && j >= 0 && j < rs.size()) {
            BigDecimal muLevel = mu.at(bs.get(i));
            BigDecimal hLevel = h.at(rs.get(j));
            boolean isFold = Reals.isBetween(hLevel, h.at(r), muLevel);
            Leg leg = isFold
                    ? new Leg(b, Reals.solve(mu::at, hLevel, b, bs.get(i)), r, rs.get(j))
                    : new Leg(b, bs.get(i), r, Reals.solve(h::at, muLevel, r, rs.get(j)));
            legs.add(leg);
            b = leg.toB;
            r = leg.toR;
            di = isFold ? -di : di;
            dj = isFold ? dj : -dj;
            i += di;
            j += dj;
        }
        return legs;
    }

    /** The branch up to where it first reaches b, and nothing if it never does. */
    static List<Leg> upTo(Circle circle, List<Leg> branch, BigDecimal b) {
        List<Leg> legs = new ArrayList<>();
        for (Leg leg : branch) {
            if (leg.holds(b)) {
                legs.add(new Leg(leg.fromB, b, leg.fromR, leg.rAt(circle, b)));
                return legs;
            }
            legs.add(leg);
        }
        return List.of();
    }

    boolean holds(BigDecimal b) {
        return Reals.isBetween(b, fromB, toB);
    }

    BigDecimal rAt(Circle circle, BigDecimal b) {
        return Reals.solve(circle.h()::at, circle.mu().at(b), fromR, toR);
    }

    BigDecimal bAt(Circle circle, BigDecimal r) {
        return Reals.solve(circle.mu()::at, circle.h().at(r), fromB, toB);
    }
}
