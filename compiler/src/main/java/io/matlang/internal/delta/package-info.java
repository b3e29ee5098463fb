/**
 * Turns a plan into a network through which changes flow, as in section 11 of the paper.
 *
 * <p>Every relation here, and every change to one, is a set of rows with a signed number of copies.
 * Changes therefore add up to the same state in whatever order they arrive.
 */
@NullMarked
package io.matlang.internal.delta;

import org.jspecify.annotations.NullMarked;
