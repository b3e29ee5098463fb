/** Runs expressions in the database, and streams their entries. */
@NullMarked
package io.matlang.internal.query;

import org.jspecify.annotations.NullMarked;
