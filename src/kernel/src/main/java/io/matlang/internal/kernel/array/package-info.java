/** Sparse and dense tensors over numbered keys, and their sums and products in any semiring. */
@NullMarked
package io.matlang.internal.kernel.array;

import org.jspecify.annotations.NullMarked;
