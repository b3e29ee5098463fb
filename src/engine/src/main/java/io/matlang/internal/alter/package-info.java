/** Runs {@code ALTER MATRIX}. */
@NullMarked
package io.matlang.internal.alter;

import org.jspecify.annotations.NullMarked;
