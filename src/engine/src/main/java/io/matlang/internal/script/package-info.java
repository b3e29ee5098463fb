/** Writes a schema file as SQL, with no connection. */
@NullMarked
package io.matlang.internal.script;

import org.jspecify.annotations.NullMarked;
