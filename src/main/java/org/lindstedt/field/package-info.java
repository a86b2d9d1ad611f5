/**
 * The arithmetic that every step runs over: the built-in fields, and the interface for one of your own.
 *
 * @serial exclude
 */
@NullMarked
package org.lindstedt.field;

import org.jspecify.annotations.NullMarked;
