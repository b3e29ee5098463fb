package io.matlang.it.jdbc;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.jdbc.Jdbc.assertState;
import static io.matlang.it.jdbc.Jdbc.rows;
import static io.matlang.it.jdbc.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.table;

import com.zaxxer.hikari.HikariDataSource;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.jdbc.MatlangJdbc;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The libraries that applications reach their database through. */
class ClientsTest {
  private static final int THREADS = 16;

  private static HikariDataSource pool(String url, int size) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(url);
    pool.setMaximumPoolSize(size);
    pool.setMinimumIdle(0);
    return pool;
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void hikariServesSixteenThreads(Scratch scratch) throws Exception {
    Jdbc.withMatrices(scratch).close();
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try (HikariDataSource outside = pool(Jdbc.url(scratch), 4);
        HikariDataSource inside = pool(scratch.url(), 4)) {
      List<DataSource> sources = List.of(outside, MatlangJdbc.wrap(inside));
      JdbcTemplate setUp = new JdbcTemplate(outside);
      setUp.execute("CREATE MATRIX hits (1, 1) OVER int");
      setUp.execute("ALTER MATRIX hits SET (1, 1, 1)");
      List<Callable<Void>> work = new ArrayList<>();
      for (int thread = 1; thread <= THREADS; thread++) {
        int factor = thread;
        work.add(() -> readAndWrite(sources.get(factor % 2), factor));
      }
      for (Future<Void> done : threads.invokeAll(work)) {
        done.get();
      }
      assertThat(scratch.rows("SELECT val FROM hits")).containsExactly("" + (1 + 10 * THREADS));
      assertThat(inside.getHikariPoolMXBean().getActiveConnections()).isZero();
    } finally {
      threads.shutdownNow();
    }
  }

  private static Void readAndWrite(DataSource source, int factor) throws SQLException {
    for (int round = 0; round < 10; round++) {
      try (Connection connection = source.getConnection()) {
        assertThat(rows(connection, "MATLANG sum(? * A * A * v)", factor))
            .containsExactly("1 1 " + 692 * factor);
        run(connection, "ALTER MATRIX hits ADD (1, 1, 1)");
      }
    }
    return null;
  }

  /** Spring Boot names a driver to the pool, which must be told of this one. */
  @EveryDatabase(only = {H2, POSTGRESQL})
  void hikariKeepsItsConnectionAfterARefusal(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    try (HikariDataSource pool = pool(Jdbc.url(scratch), 1)) {
      pool.setDriverClassName("io.matlang.jdbc.MatlangDriver");
      try (Connection connection = pool.getConnection()) {
        connection.setAutoCommit(false);
        run(connection, "ALTER MATRIX v DELETE (1, 1)");
        assertState("0AM00", () -> run(connection, "LOAD MATRIX B FROM 'b.mtx'"));
        connection.commit();
      }
    }
    assertThat(scratch.rows("SELECT * FROM v")).hasSize(2);
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void springRunsItInItsTransactions(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    try (HikariDataSource pool = pool(Jdbc.url(scratch), 2)) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      TransactionTemplate transaction =
          new TransactionTemplate(new DataSourceTransactionManager(pool));
      transaction.setTimeout(60);
      String total = "SELECT val FROM MATLANG('sum(v)') t";
      transaction.executeWithoutResult(
          status -> {
            jdbc.update("ALTER MATRIX v ADD (?, 1, ?)", 1, 1000);
            assertThat(jdbc.queryForObject(total, Integer.class)).isEqualTo(1111);
            status.setRollbackOnly();
          });
      transaction.executeWithoutResult(
          status -> {
            assertThatThrownBy(() -> jdbc.queryForList("MATLANG v * v"))
                .isInstanceOf(BadSqlGrammarException.class);
            jdbc.batchUpdate(
                "ALTER MATRIX v SET (?, 1, ?)", List.of(new Object[] {1, 2}, new Object[] {2, 20}));
          });
      assertThat(jdbc.queryForObject(total, Integer.class)).isEqualTo(122);
      assertThat(jdbc.queryForMap("MATLANG (A * v)[?, :]", 1))
          .isEqualTo(Map.of("row", 1L, "col", 1L, "val", 40.0));
      assertThat(jdbc.queryForRowSet("MATLANG A").last()).isTrue();
      assertThat(jdbc.queryForList(total + " WHERE val > ?", (Object) null)).isEmpty();
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void jooqSeesTheHostAndUsesAnExpressionAsATable(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      DSLContext jooq = DSL.using(connection);
      assertThat(jooq.family()).isEqualTo(scratch.is(H2) ? SQLDialect.H2 : SQLDialect.POSTGRES);
      assertThat(jooq.fetch("MATLANG A * v").getValues("val", Integer.class))
          .containsExactly(20, 300, 4);
      Field<Long> row = field(name("t", "row"), Long.class);
      assertThat(
              jooq.select(row)
                  .from(table("MATLANG({0})", DSL.inline("A' * v")).as("t"))
                  .where(field("val", Double.class).gt(10.0))
                  .orderBy(row)
                  .fetch(row))
          .containsExactly(1L, 3L);
    }
  }
}
