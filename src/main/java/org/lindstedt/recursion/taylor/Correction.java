package org.lindstedt.recursion.taylor;

import org.lindstedt.field.Field;

/** The terms of one order in the series of p and of omega. */
public record Correction<T>(T parameter, T omega) {
    public static <T> Correction<T> none(Field<T> field) {
        return new Correction<>(field.zero(), field.zero());
    }
}
