package io.matlang.it.jdbc;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.MARIADB;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.jdbc.MatlangDriver;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import liquibase.Scope;
import liquibase.command.CommandScope;
import liquibase.resource.DirectoryResourceAccessor;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.datasource.unpooled.UnpooledDataSource;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.flywaydb.core.Flyway;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * Tools that read a statement before the driver does: the spellings that survive, and the help for
 * those that do not.
 */
class FrameworksTest {
  private static final String TABLES =
      """
      CREATE TABLE edges (a INTEGER NOT NULL, b INTEGER NOT NULL);
      INSERT INTO edges VALUES (1, 2), (2, 3), (1, 3);
      CREATE SIZE n = 3;
      CREATE MATRIX F (n, n) OVER int FROM edges(a, b);
      """;
  private static final String REVERSED =
      "CREATE MATRIX VIEW reversed AS F^T;\nINSERT INTO edges VALUES (3, 1);\n";
  private static final String LOOP = "{ x := ones(n); repeat 2 { x := real(F) * x; }; x }";

  @TempDir private Path folder;

  private void flyway(Scratch scratch, String migration) throws IOException {
    Files.writeString(folder.resolve("V1__matrices.sql"), migration);
    Flyway.configure()
        .dataSource(Jdbc.url(scratch), null, null)
        .locations("filesystem:" + folder)
        .load()
        .migrate();
  }

  @EveryDatabase(only = {H2, POSTGRESQL, MARIADB})
  void flywayTakesTheUrlAndRunsDeclarations(Scratch scratch) throws IOException {
    String block = "CREATE MATRIX paths AS $$ " + LOOP + " $$";
    flyway(
        scratch,
        TABLES + REVERSED + (scratch.is(MARIADB) ? "DELIMITER //\n" + block + "//" : block + ";"));
    assertThat(scratch.rows("SELECT SUM(val) FROM paths")).containsExactly("5");
    assertThat(scratch.rows("SELECT SUM(val) FROM reversed")).containsExactly("4");
  }

  @EveryDatabase(only = POSTGRESQL)
  void whatFlywayManglesGetsAHelp(Scratch scratch) {
    assertThatThrownBy(() -> flyway(scratch, TABLES + "CREATE MATRIX paths AS " + LOOP + ";"))
        .hasMessageContaining("between $$ and $$");
    assertThatThrownBy(
            () ->
                flyway(
                    scratch,
                    TABLES
                        + "CREATE MATRIX VIEW reversed AS F';\nINSERT INTO edges VALUES (3, 1);\nCREATE MATRIX VIEW same AS reversed';"))
        .hasMessageContaining("write A^T");
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void liquibaseTakesTheUrlAndRunsDeclarations(Scratch scratch) throws Exception {
    Files.writeString(
        folder.resolve("changes.sql"),
        "--liquibase formatted sql\n--changeset ann:1\n"
            + TABLES
            + REVERSED
            + "--changeset ann:2 splitStatements:false\nCREATE MATRIX paths AS "
            + LOOP
            + "\n");
    System.setProperty("liquibase.analytics.enabled", "false");
    Scope.child(
        Scope.Attr.resourceAccessor.name(),
        new DirectoryResourceAccessor(folder),
        () ->
            new CommandScope("update")
                .addArgumentValue("url", Jdbc.url(scratch))
                .addArgumentValue("driver", MatlangDriver.class.getName())
                .addArgumentValue("changelogFile", "changes.sql")
                .setOutput(OutputStream.nullOutputStream())
                .execute());
    assertThat(scratch.rows("SELECT SUM(val) FROM reversed")).containsExactly("4");
    assertThat(scratch.rows("SELECT SUM(val) FROM paths")).containsExactly("5");
  }

  interface Matrices {
    @Update("ALTER MATRIX v ADD (#{key}, 1, #{amount})")
    int add(@Param("key") int key, @Param("amount") double amount);

    @Select(
        "SELECT val FROM MATLANG($$ x := v; repeat #{rounds} { x := A * x; } x' $$) t WHERE val > #{least} ORDER BY val")
    List<Double> power(@Param("rounds") int rounds, @Param("least") double least);
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void myBatisTakesEverySpelling(Scratch scratch) throws SQLException {
    Jdbc.withMatrices(scratch).close();
    DataSource source =
        new UnpooledDataSource(MatlangDriver.class.getName(), Jdbc.url(scratch), null, null);
    Configuration configuration =
        new Configuration(new Environment("test", new JdbcTransactionFactory(), source));
    configuration.addMapper(Matrices.class);
    try (SqlSession session = new SqlSessionFactoryBuilder().build(configuration).openSession()) {
      Matrices matrices = session.getMapper(Matrices.class);
      assertThat(matrices.add(1, 1)).isOne();
      assertThat(matrices.power(2, 50)).containsExactly(80.0, 600.0);
      session.rollback();
      assertThat(matrices.power(2, 0)).containsExactly(12.0, 80.0, 600.0);
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void jooqKeepsALoopInAStringAndAParameterAfterACaret(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      DSLContext jooq = DSL.using(connection);
      String loop = "x := v; repeat 2 { x := A * x; } x";
      assertThat(
              jooq.fetch("SELECT val FROM MATLANG('" + loop + "') t WHERE val > ?", 100)
                  .getValues(0, Integer.class))
          .containsExactly(600);
      assertThat(jooq.fetch("MATLANG v^T * v * ?", 2).getValues("val", Integer.class))
          .containsExactly(20202);
      assertThatThrownBy(() -> jooq.fetch("MATLANG " + loop))
          .hasMessageContaining("write MATLANG('...')");
      assertThatThrownBy(() -> jooq.fetch("MATLANG v' * v * ?", 2))
          .hasMessageContaining("write A^T");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void jdbcClientFindsANamedParameterAfterACaret(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      JdbcClient client = JdbcClient.create(new SingleConnectionDataSource(connection, true));
      String loop =
          "SELECT val FROM MATLANG($$ x := v; repeat :rounds { x := A * x; } (x^T)[:, :key] $$) t";
      assertThat(client.sql(loop).param("rounds", 2).param("key", 1).query(Integer.class).list())
          .containsExactly(600);
      for (String mangled :
          List.of("MATLANG v' * :key", "SELECT val FROM MATLANG($$ v' $$) t WHERE col = :key")) {
        assertThatThrownBy(() -> client.sql(mangled).param("key", 1).query().listOfRows())
            .hasStackTraceContaining("write A^T");
      }
    }
  }

  @EveryDatabase(only = H2)
  void anOrdinaryMistakeIsNotBlamedOnATool(Scratch scratch) throws SQLException {
    try (Connection connection = Jdbc.withMatrices(scratch)) {
      for (String mistake :
          List.of("MATLANG x := A'; x * * ?", "SELECT * FROM MATLANG('A') t WHERE 'a' = :b")) {
        assertThatThrownBy(() -> Jdbc.rows(connection, mistake))
            .isInstanceOf(SQLException.class)
            .hasMessageNotContaining("such as");
      }
    }
  }
}
