package org.lindstedt.algebra.periodic;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lindstedt.field.Field;

/** Gives the {@link Synthesis} of a basis. An instance keeps the Fourier transforms, whose tables serve many cycles. */
public final class Syntheses<T> {
    private final Map<List<Integer>, Synthesis<T>> transforms = new ConcurrentHashMap<>();

    public static <T> Synthesis<T> of(Basis basis, Field<T> field) {
        return basis instanceof Mesh mesh
                ? new MeshSynthesis<>(field, mesh)
                : new HarmonicSynthesis<>(field, basis.size());
    }

    /** For any one of a field's siblings. */
    public Synthesis<T> shared(Basis basis, Field<T> field) {
        return basis instanceof Mesh
                ? of(basis, field)
                : transforms.computeIfAbsent(List.of(basis.size(), field.digits()), key -> of(basis, field));
    }
}
