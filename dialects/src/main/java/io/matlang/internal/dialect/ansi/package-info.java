/** Standard SQL, for a database that has no dialect of its own. */
@NullMarked
package io.matlang.internal.dialect.ansi;

import org.jspecify.annotations.NullMarked;
