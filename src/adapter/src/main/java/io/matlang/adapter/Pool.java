package io.matlang.adapter;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.database.HostDrivers;
import io.matlang.internal.query.QueryCache;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The connections and the compiled plans of one login.
 *
 * <p>Calcite never closes a schema, so a pool is shared for good, and empties when it is idle.
 */
final class Pool {
  private static final Duration IDLE = Duration.ofMinutes(1);
  private static final Map<Login, Pool> POOLS = new ConcurrentHashMap<>();

  record Login(
      String url, @Nullable String user, @Nullable String password, @Nullable String driver) {
    @Override
    public String toString() {
      return Failures.redact(url);
    }
  }

  private final HikariDataSource connections;
  private final QueryCache plans = new QueryCache();

  private Pool(Login login) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(login.url);
    config.setUsername(login.user);
    config.setPassword(login.password);
    config.setMinimumIdle(0);
    config.setIdleTimeout(IDLE.toMillis());
    try {
      config.setDriverClassName(
          login.driver != null ? login.driver : HostDrivers.find(login.url).getClass().getName());
      connections = new HikariDataSource(config);
    } catch (SQLException e) {
      throw Failures.translate(e);
    } catch (HikariPool.PoolInitializationException e) {
      throw e.getCause() instanceof SQLException cause ? Failures.translate(cause) : e;
    }
  }

  static Pool of(Login login) {
    return POOLS.computeIfAbsent(login, Pool::new);
  }

  QueryCache plans() {
    return plans;
  }

  /** A connection on which nothing is written. Closing it gives it back. */
  record Loan(Database database) implements AutoCloseable {
    @Override
    public void close() {
      database.cancellation().finish();
      try {
        database.cancellation().shielded(database::settle);
      } finally {
        database.perform(database.connection()::close);
      }
    }
  }

  Loan borrow() {
    try {
      Connection connection = connections.getConnection();
      try {
        return new Loan(Database.of(connection, false));
      } catch (RuntimeException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw Failures.translate(e);
    }
  }

  <T> T use(Function<Database, T> work) {
    try (Loan loan = borrow()) {
      return work.apply(loan.database);
    }
  }
}
