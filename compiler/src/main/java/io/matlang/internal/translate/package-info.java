/** The way back from logic to matrices, and the paper's fragments of MATLANG. */
@NullMarked
package io.matlang.internal.translate;

import org.jspecify.annotations.NullMarked;
