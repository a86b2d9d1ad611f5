/**
 * The two exceptions: bad input, and a failed assumption of the method.
 *
 * @serial exclude
 */
@NullMarked
package org.lindstedt.error;

import org.jspecify.annotations.NullMarked;
