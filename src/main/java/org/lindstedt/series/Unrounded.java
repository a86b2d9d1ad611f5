package org.lindstedt.series;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lindstedt.field.Field;

/** The coefficients as the recursion left them, in the numbers of its field. They are not saved or serialized. */
public final class Unrounded implements Serializable {
    public static final Unrounded NONE = new Unrounded(null, null);

    private static final long serialVersionUID = 1;

    private final transient @Nullable Field<?> field;
    private final transient @Nullable Terms<?> terms;

    <T> Unrounded(@Nullable Field<T> field, @Nullable Terms<T> terms) {
        this.field = field;
        this.terms = terms;
    }

    /** The coefficients, if they were computed in a field of that kind. */
    @SuppressWarnings("unchecked") // the two fields have numbers of one class
    public <T> Optional<Terms<T>> in(Field<T> kind) {
        boolean isSame = field != null
                && field.name().equals(kind.name())
                && field.newArray(0).getClass().equals(kind.newArray(0).getClass());
        return Optional.ofNullable(isSame ? (Terms<T>) terms : null);
    }
}
