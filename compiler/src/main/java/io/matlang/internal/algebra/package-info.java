/** Turns each step of a plan into Calcite's relational algebra. */
@NullMarked
package io.matlang.internal.algebra;

import org.jspecify.annotations.NullMarked;
