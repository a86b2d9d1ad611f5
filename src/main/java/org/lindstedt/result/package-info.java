/**
 * Plain values that calls take and return.
 *
 * @serial exclude
 */
@NullMarked
package org.lindstedt.result;

import org.jspecify.annotations.NullMarked;
