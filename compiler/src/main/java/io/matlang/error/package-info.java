/** The one exception that matlang throws. Public API. */
@NullMarked
package io.matlang.error;

import org.jspecify.annotations.NullMarked;
