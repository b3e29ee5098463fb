/** Runs the steps of a plan on arrays. It knows nothing of SQL: its inputs are handed to it. */
@NullMarked
package io.matlang.internal.kernel;

import org.jspecify.annotations.NullMarked;
