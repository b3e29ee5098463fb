/**
 * The JDBC wrapper. Put {@code jdbc:matlang:} in a URL for {@link io.matlang.jdbc.MatlangDriver},
 * or wrap what you have with {@link io.matlang.jdbc.MatlangJdbc}.
 */
@NullMarked
package io.matlang.jdbc;

import org.jspecify.annotations.NullMarked;
