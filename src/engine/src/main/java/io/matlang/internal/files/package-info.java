/** Reads and writes matrix files, streaming and in bounded memory. Touches no database. */
@NullMarked
package io.matlang.internal.files;

import org.jspecify.annotations.NullMarked;
