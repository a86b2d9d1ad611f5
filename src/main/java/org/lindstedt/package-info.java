/**
 * Models, series, orbits and sweeps. Start at {@link org.lindstedt.Lindstedt}. Java serialization serves only between JVMs that run the same release.
 *
 * @serial exclude
 */
@NullMarked
package org.lindstedt;

import org.jspecify.annotations.NullMarked;
