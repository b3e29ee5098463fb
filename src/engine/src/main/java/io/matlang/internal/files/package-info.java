/** The formats in which matrices are read and written, streaming and in bounded memory. */
@NullMarked
package io.matlang.internal.files;

import org.jspecify.annotations.NullMarked;
