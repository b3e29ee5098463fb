/** Semirings, and the service through which an application adds its own. Public API. */
@NullMarked
package io.matlang.semiring;

import org.jspecify.annotations.NullMarked;
