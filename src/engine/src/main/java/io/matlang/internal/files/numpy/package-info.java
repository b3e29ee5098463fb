/** The arrays of NumPy, and the sparse matrices of SciPy. */
@NullMarked
package io.matlang.internal.files.numpy;

import org.jspecify.annotations.NullMarked;
