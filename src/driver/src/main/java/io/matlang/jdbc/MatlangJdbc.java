package io.matlang.jdbc;

import static java.util.Objects.requireNonNull;

import io.matlang.Matlang;
import io.matlang.internal.jdbc.WrappedConnection;
import io.matlang.internal.jdbc.WrappedDataSource;
import java.sql.Connection;
import javax.sql.DataSource;

/** Adds matlang's statements to a data source or a connection that exists. */
public final class MatlangJdbc {
  private MatlangJdbc() {}

  /** Wraps a data source, such as a pool. Its connections share compiled plans. */
  public static DataSource wrap(DataSource dataSource) {
    return wrap(dataSource, Matlang.builder().build());
  }

  /** Wraps a data source, with the options and the compiled plans of a {@link Matlang}. */
  public static DataSource wrap(DataSource dataSource, Matlang matlang) {
    return new WrappedDataSource(requireNonNull(dataSource), requireNonNull(matlang));
  }

  /** Wraps a connection. Closing the wrapper closes it. */
  public static Connection wrap(Connection connection) {
    return wrap(connection, Matlang.builder().build());
  }

  /** Wraps a connection, with the options and the compiled plans of a {@link Matlang}. */
  public static Connection wrap(Connection connection, Matlang matlang) {
    return new WrappedConnection(requireNonNull(connection), requireNonNull(matlang));
  }
}
