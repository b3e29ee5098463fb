/** The Matrix Market exchange format. */
@NullMarked
package io.matlang.internal.files.matrixmarket;

import org.jspecify.annotations.NullMarked;
