package org.lindstedt.orbit;

import org.lindstedt.field.Field;

/** A value of the parameter, which has as many digits as a field asks for. */
interface Value<T> {
    T in(Field<T> field);
}
