/** Text to syntax trees, and the error messages that point back into the text. Internal. */
@NullMarked
package io.matlang.internal.syntax;

import org.jspecify.annotations.NullMarked;
