package org.lindstedt.property;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.lindstedt.result.Method;

/** Draws a model and a question from a seed. Every constant is a short decimal, so the text is exactly the model. */
final class Generator {
    private final Random random;

    private Generator(long seed) {
        // The first draws of Random are alike for neighbouring seeds.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static Question question(long seed) {
        return new Generator(seed).question();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    /** 10^u to three digits, with u uniform. */
    private BigDecimal size(double from, double to) {
        return new BigDecimal(StrictMath.pow(10, from + (to - from) * random.nextDouble()), new MathContext(3));
    }

    private BigDecimal signed(double from, double to) {
        return negatedAtTimes(0.5, size(from, to));
    }

    private BigDecimal negatedAtTimes(double probability, BigDecimal x) {
        return chance(probability) ? x.negate() : x;
    }

    private BigDecimal sizeOrZero(double probability, double from, double to) {
        return chance(probability) ? size(from, to) : ZERO;
    }

    private Circle circle() {
        Growth mu = growth().times(negatedAtTimes(0.3, chance(0.3) ? size(-1, 1) : ONE));
        Polynomial h = damping();
        Circle.Frequency w = new Circle.Frequency(
                chance(0.5) ? ONE : size(-0.7, 1),
                sizeOrZero(0.3, -2, 0.5),
                sizeOrZero(0.2, -2, 0.5),
                sizeOrZero(0.2, -1, 0.7));
        List<Block> blocks = new ArrayList<>();
        for (int count = between(0, 3); count > 0; count--) {
            blocks.add(chance(0.6) ? filter() : mode());
        }
        boolean isScaled = chance(0.6);
        boolean isSheared = chance(0.3);
        List<Unit> units = new ArrayList<>();
        for (int i = 0; i < 2 + blocks.stream().mapToInt(Block::dimension).sum(); i++) {
            BigDecimal shear = isSheared && i != 1 && chance(0.7) ? signed(-1, 0.7) : ZERO;
            units.add(unit(isScaled ? signed(-8, 8) : ONE, shear));
        }
        BigDecimal timeUnit = isScaled ? size(-6, 6) : ONE;
        Unit parameter = unit(isScaled ? size(-8, 8) : ONE, ZERO);
        // The last digit keeps the start off the Hopf points, and off the middle between two.
        BigDecimal start = signed(-1.3, 0.5).add(new BigDecimal("0.00003"));
        return new Circle(mu, h, w, blocks, timeUnit, parameter, units, start);
    }

    private Unit unit(BigDecimal size, BigDecimal shear) {
        return new Unit(chance(0.3) ? size.multiply(signed(-1, 3)) : ZERO, size, shear);
    }

    private Growth growth() {
        return switch (random.nextInt(10)) {
            case 0 -> Growth.parabola(size(-0.5, 0.3));
            case 1 -> Growth.parabola(size(-6, -1));
            case 2 -> Growth.cubic(size(-2, 0.3));
            case 3 -> Growth.window(size(-2.3, 0));
            default -> Growth.linear();
        };
    }

    /** h, with h(0) = 0. */
    private Polynomial damping() {
        BigDecimal sign = negatedAtTimes(0.3, ONE);
        Polynomial linear = Polynomial.ZERO.plus(sign.multiply(size(-1, 1)), 1);
        BigDecimal fold = size(-1, 0.3);
        return switch (random.nextInt(9)) {
            case 0, 1 -> linear;
            case 2 -> linear.plus(signed(-1, 1), 2);
            case 3 -> linear.plus(signed(-3, 1), between(6, 24));
            case 4 -> withFolds(sign, List.of(fold, fold.add(size(-1, 0))));
            case 5 -> withFolds(sign, List.of(fold, fold.add(fold.multiply(size(-3, -1)))));
            case 6 -> withFolds(sign, List.of(fold, fold.add(size(-1.5, -0.5)), fold.add(size(-0.4, 0.2))));
            case 7 -> Polynomial.ZERO.plus(sign.multiply(size(-1, 1)), between(2, 5));
            default -> Polynomial.ZERO.plus(signed(-9, -2), 1).plus(sign.multiply(size(-1, 1)), 2);
        };
    }

    /** h' is a multiple of the product of (fold - R). A factor of 12 keeps the integral's decimals finite. */
    private Polynomial withFolds(BigDecimal sign, List<BigDecimal> folds) {
        Polynomial slope = Polynomial.ZERO.plus(sign.multiply(size(-1.3, 0)).multiply(BigDecimal.valueOf(12)), 0);
        for (BigDecimal fold : folds) {
            Polynomial product = Polynomial.ZERO;
            for (var term : slope.terms().entrySet()) {
                product = product.plus(term.getValue().multiply(fold), term.getKey())
                        .plus(term.getValue().negate(), term.getKey() + 1);
            }
            slope = product;
        }
        Polynomial h = Polynomial.ZERO;
        for (var term : slope.terms().entrySet()) {
            h = h.plus(term.getValue().divide(BigDecimal.valueOf(term.getKey() + 1L)), term.getKey() + 1);
        }
        return h;
    }

    private Filter filter() {
        int kind = random.nextInt(6);
        boolean isStiff = kind == 0 || chance(0.25);
        BigDecimal decay = isStiff ? size(2, 5) : negatedAtTimes(0.15, size(-1.5, 1.5));
        BigDecimal gain = decay.abs();
        Filter.Term first = new Filter.Term(gain, 0, 1);
        List<Filter.Term> forcing = switch (kind) {
            // Twin peaks, whose heights differ only by the small phase lag.
            case 0 ->
                List.of(first, new Filter.Term(gain.multiply(size(-1, 0.5)).negate(), 0, 3));
            case 1 -> List.of(first);
            case 2 -> List.of(new Filter.Term(gain, 0, between(2, 25)));
            case 3 -> List.of(new Filter.Term(gain, chance(0.6) ? 1 : between(2, 13), 0));
            case 4 -> List.of(first, new Filter.Term(gain.multiply(signed(-3, 1)), 0, between(2, 25)));
            default ->
                List.of(new Filter.Term(gain, between(0, 12), between(1, 3)), new Filter.Term(signed(-1, 1), 1, 0));
        };
        BigDecimal share = chance(0.85) ? size(-1.5, -0.02) : size(0.02, 0.3);
        BigDecimal echo = chance(0.2) ? gain.multiply(share) : ZERO;
        return new Filter(decay, echo, size(-1, 0.7), forcing, sizeOrZero(0.3, -1, 1.3));
    }

    private Mode mode() {
        BigDecimal spin = sizeOrZero(0.6, -0.5, 2.3);
        return switch (random.nextInt(5)) {
            case 0 -> new Mode(signed(-10, -3), ZERO, spin);
            case 1 -> new Mode(size(0, 4).negate(), ZERO, spin);
            case 2 -> new Mode(size(-1, 2.3), ZERO, spin);
            case 3 -> new Mode(size(-1.5, 0).negate(), size(-0.5, 0.7), spin);
            default -> new Mode(signed(-1.5, 0.5), signed(-1, 1), spin);
        };
    }

    private Question question() {
        Circle circle = circle();
        List<BigDecimal> range = chance(0.5) ? List.of() : List.of(size(-1, 1).negate(), size(-1, 1));
        BigDecimal near = chance(0.25) ? signed(-2, 0.5).add(new BigDecimal("7e-9")) : null;
        BigDecimal hopf = circle.hopfNear(near == null ? circle.start() : near);
        List<Leg> branch = Leg.branch(circle, hopf);
        BigDecimal target = target(hopf, branch);
        Method method = List.of(Method.NEWTON, Method.NEWTON, Method.SERIES, Method.PADE)
                .get(random.nextInt(4));
        BigDecimal tolerance = chance(0.4) ? ONE.scaleByPowerOfTen(-between(4, 30)) : null;
        boolean isDiagram = chance(0.15) && branch.stream().anyMatch(leg -> leg.holds(target));
        return new Question(
                circle,
                range,
                near,
                target,
                isDiagram || chance(0.65) ? Method.AUTO : method,
                tolerance,
                isDiagram ? between(4, 12) : 0);
    }

    private BigDecimal target(BigDecimal hopf, List<Leg> branch) {
        Leg leg = branch.get(random.nextInt(branch.size()));
        BigDecimal span = leg.toB().subtract(leg.fromB());
        BigDecimal along = span.abs().min(Reals.TWO).multiply(BigDecimal.valueOf(span.signum()));
        return switch (random.nextInt(10)) {
            case 0 -> beside(hopf, signed(-12, -2));
            case 1 -> beside(hopf, signed(-2, 0.5));
            case 2 -> beside(hopf, signed(0.5, 2));
            // Next to the Hopf point or a fold, mostly on the side of the leg that starts there.
            case 3, 4 -> beside(leg.fromB(), along.multiply(negatedAtTimes(0.3, size(-10, -1))));
            default -> beside(leg.fromB(), along.multiply(size(-1.3, -0.01)));
        };
    }

    /** Rounded to a thousandth of the offset, and then moved off the round numbers at which Hopf points lie. */
    private static BigDecimal beside(BigDecimal anchor, BigDecimal offset) {
        int places = offset.scale() - offset.precision() + 4;
        return anchor.add(offset).setScale(places, RoundingMode.HALF_EVEN).add(BigDecimal.valueOf(3, places + 1));
    }
}
