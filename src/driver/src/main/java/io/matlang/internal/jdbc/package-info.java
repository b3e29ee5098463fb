/** JDBC objects that run matlang's statements and pass all else to the database's own driver. */
@NullMarked
package io.matlang.internal.jdbc;

import org.jspecify.annotations.NullMarked;
