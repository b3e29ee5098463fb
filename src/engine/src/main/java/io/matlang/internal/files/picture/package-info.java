/** Drawings of a matrix. */
@NullMarked
package io.matlang.internal.files.picture;

import org.jspecify.annotations.NullMarked;
