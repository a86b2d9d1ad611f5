package org.lindstedt.series;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.Field;
import org.lindstedt.field.Fields;
import org.lindstedt.field.decimal.Notation;
import org.lindstedt.hopf.Crossing;
import org.lindstedt.hopf.HopfSearch;
import org.lindstedt.model.Constant;
import org.lindstedt.model.Equations;
import org.lindstedt.model.Model;
import org.lindstedt.model.Names;
import org.lindstedt.result.Gauge;
import org.lindstedt.result.HopfPoint;

/**
 * All that defines a series but its order.
 *
 * @param model the model's text
 * @param settings values that replace the model's, as constant expressions
 * @param field the kind of field; its precision is not used
 */
public record Recipe(
        String model,
        Map<String, String> settings,
        @Nullable String parameter,
        @Nullable String near,
        Gauge gauge,
        @Nullable String reference,
        int digits,
        Field<?> field)
        implements Serializable {

    public static final int DEFAULT_DIGITS = 30;

    /** The model with the default settings. */
    public static Recipe of(String model) {
        return new Recipe(model, Map.of(), null, null, Gauge.HARMONIC, null, DEFAULT_DIGITS, Fields.binary(1));
    }

    public Equations equations() {
        return new Model(model).bind(parameter, settings);
    }

    /** The Hopf point that the user means. */
    public Crossing search(HopfSearch search) {
        return near == null
                ? search.preferred()
                : search.nearest(Constant.parse(near).doubleValue());
    }

    public Recipe with(Gauge newGauge, int newDigits, Field<?> newField) {
        return new Recipe(model, settings, parameter, near, newGauge, reference, newDigits, newField);
    }

    public Recipe withParameter(String name) {
        String known = Names.resolve("parameter", name, new Model(model).constants());
        return new Recipe(model, settings, known, near, gauge, reference, digits, field);
    }

    public Recipe withNear(String value) {
        return new Recipe(model, settings, parameter, value, gauge, reference, digits, field);
    }

    public Recipe withReference(@Nullable String variable) {
        return new Recipe(model, settings, parameter, near, gauge, variable, digits, field);
    }

    /** Whether the field rounds, and can be had with more digits. */
    public boolean hasAnyPrecision() {
        return !field.isExact() && field.withDigits(field.digits() + 1).digits() > field.digits();
    }

    /** The same with one more setting, which replaces any of that name. */
    public Recipe set(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(Names.resolve("parameter", name, new Model(model).constants()), value);
        return new Recipe(model, Collections.unmodifiableMap(more), parameter, near, gauge, reference, digits, field);
    }

    /** The same with no choice left open, so that it gives this series again. */
    public Recipe settled(HopfPoint point, String variable) {
        return new Recipe(
                model, settings, point.parameter(), Notation.of(point.value()), gauge, variable, digits, field);
    }
}
