/**
 * Linear systems, least squares and decompositions, in doubles. A matrix of results is an array of
 * its columns. Every answer is checked by its residual.
 */
@NullMarked
package io.matlang.internal.kernel.solver;

import org.jspecify.annotations.NullMarked;
