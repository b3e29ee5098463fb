/** One JDBC connection: statements, transactions, cancellation and temporary tables. */
@NullMarked
package io.matlang.internal.database;

import org.jspecify.annotations.NullMarked;
