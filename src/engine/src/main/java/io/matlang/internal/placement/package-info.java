/** Chooses between the database and memory, and moves entries from one to the other. */
@NullMarked
package io.matlang.internal.placement;

import org.jspecify.annotations.NullMarked;
