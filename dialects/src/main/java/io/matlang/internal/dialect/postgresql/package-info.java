/** What differs in PostgreSQL. */
@NullMarked
package io.matlang.internal.dialect.postgresql;

import org.jspecify.annotations.NullMarked;
