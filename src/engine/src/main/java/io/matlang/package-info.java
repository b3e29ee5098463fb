/** The Java API. Start at {@code Matlang} with a database, or at {@code Compiler} without one. */
@NullMarked
package io.matlang;

import org.jspecify.annotations.NullMarked;
