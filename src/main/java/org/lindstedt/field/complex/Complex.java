package org.lindstedt.field.complex;

/** A complex number over a field. {@link Complexes} has the operations. */
public record Complex<T>(T re, T im) {}
