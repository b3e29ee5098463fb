/** The memory and the cores that work on arrays may use. */
@NullMarked
package io.matlang.internal.kernel.machine;

import org.jspecify.annotations.NullMarked;
