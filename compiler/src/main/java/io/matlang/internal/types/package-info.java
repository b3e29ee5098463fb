/** Resolves names, and gives every expression a shape and a semiring. */
@NullMarked
package io.matlang.internal.types;

import org.jspecify.annotations.NullMarked;
