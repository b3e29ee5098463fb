/** What differs in SQLite. */
@NullMarked
package io.matlang.internal.dialect.sqlite;

import org.jspecify.annotations.NullMarked;
