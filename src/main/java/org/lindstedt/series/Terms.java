package org.lindstedt.series;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lindstedt.algebra.Vectors;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Decimals;
import org.lindstedt.parallel.Team;

/**
 * The coefficients of a series, as numbers of a field, decimals or formulas.
 *
 * @param equilibrium the series of x*(p(eps)), by variable
 * @param cos a_jk, by variable, order j and harmonic k
 * @param lyapunov the first Lyapunov coefficient, or nothing below order 2
 */
public record Terms<E>(
        List<E> parameter,
        List<E> omega,
        List<E> period,
        List<List<E>> equilibrium,
        List<E> lyapunov,
        List<List<List<E>>> cos,
        List<List<List<E>>> sin)
        implements Serializable {

    /** Where a group of coefficients stands. The numbers of a group share one accuracy. */
    public record Place(Kind kind, int variable, int order) implements Serializable {
        /** The Lyapunov coefficient comes with p_2. */
        public static final Place LYAPUNOV = new Place(Kind.LYAPUNOV, 0, 2);
    }

    public enum Kind {
        PARAMETER,
        OMEGA,
        PERIOD,
        EQUILIBRIUM,
        LYAPUNOV,
        /** All the harmonics of one variable and order: the cosines, then the sines. */
        HARMONICS
    }

    public int order() {
        return parameter.size() - 1;
    }

    public List<E> group(Place place) {
        int j = place.order;
        return switch (place.kind) {
            case PARAMETER -> parameter.subList(j, j + 1);
            case OMEGA -> omega.subList(j, j + 1);
            case PERIOD -> period.subList(j, j + 1);
            case EQUILIBRIUM -> equilibrium.get(place.variable).subList(j, j + 1);
            case LYAPUNOV -> lyapunov;
            case HARMONICS -> {
                List<E> both = new ArrayList<>(cos.get(place.variable).get(j));
                both.addAll(sin.get(place.variable).get(j));
                yield both;
            }
        };
    }

    /** The places of one order. */
    public List<Place> places(int j) {
        List<Place> places = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            boolean perVariable = kind == Kind.EQUILIBRIUM || kind == Kind.HARMONICS;
            boolean present = kind != Kind.LYAPUNOV || j == 2;
            for (int i = 0; present && i < (perVariable ? cos.size() : 1); i++) {
                places.add(new Place(kind, i, j));
            }
        }
        return places;
    }

    /** Converts group by group, on all threads. */
    public <F> Terms<F> convert(BiFunction<Place, List<E>, List<F>> conversion) {
        Function<Place, List<F>> at = place -> List.copyOf(conversion.apply(place, group(place)));
        BiFunction<Kind, Integer, List<F>> scalars = (kind, i) -> List.copyOf(
                Team.map(order() + 1, j -> at.apply(new Place(kind, i, j)).get(0)));
        List<List<List<F>>> cosines = new ArrayList<>();
        List<List<List<F>>> sines = new ArrayList<>();
        for (int i = 0; i < cos.size(); i++) {
            int variable = i;
            List<List<F>> rows = Team.map(order() + 1, j -> at.apply(new Place(Kind.HARMONICS, variable, j)));
            cosines.add(rows.stream()
                    .map(row -> List.copyOf(row.subList(0, row.size() / 2)))
                    .toList());
            sines.add(rows.stream()
                    .map(row -> List.copyOf(row.subList(row.size() / 2, row.size())))
                    .toList());
        }
        return new Terms<>(
                scalars.apply(Kind.PARAMETER, 0),
                scalars.apply(Kind.OMEGA, 0),
                scalars.apply(Kind.PERIOD, 0),
                IntStream.range(0, cos.size())
                        .mapToObj(i -> scalars.apply(Kind.EQUILIBRIUM, i))
                        .toList(),
                lyapunov.isEmpty() ? List.of() : at.apply(Place.LYAPUNOV),
                cosines,
                sines);
    }

    public <F> Terms<F> map(Function<E, F> conversion) {
        return convert((place, group) -> group.stream().map(conversion).toList());
    }

    /** A group with that many digits of its largest number. */
    static <T> List<BigDecimal> rounded(Field<T> field, List<T> group, int digits) {
        double size = Vectors.log2Max(field, group.toArray(field::newArray));
        int places = size == Double.NEGATIVE_INFINITY ? 0 : Decimals.places(size, digits);
        return Arrays.asList(Vectors.of(Fields.bigDecimal(1), group.size(), i -> field.round(group.get(i), places)));
    }

    /** The orders up to n. */
    public Terms<E> truncated(int n) {
        return new Terms<>(
                head(parameter, n),
                head(omega, n),
                head(period, n),
                equilibrium.stream().map(series -> head(series, n)).toList(),
                lyapunov,
                cos.stream().map(rows -> head(rows, n)).toList(),
                sin.stream().map(rows -> head(rows, n)).toList());
    }

    private static <X> List<X> head(List<X> list, int n) {
        return List.copyOf(list.subList(0, n + 1));
    }
}
