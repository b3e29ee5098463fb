/** Implements the Java API, by handing each statement to the package that runs it. */
@NullMarked
package io.matlang.internal.engine;

import org.jspecify.annotations.NullMarked;
