package io.matlang.internal.dialect;

import io.matlang.internal.algebra.Primitive;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** MySQL 8, which differs little from MariaDB. */
public final class MySqlDialect extends MariaDbDialect {
  private static final int NO_SAVEPOINT = 1305;
  private static final int CHECK_VIOLATED = 3819;

  public MySqlDialect() {
    super(
        "mysql",
        Capability.TRANSACTIONAL_DDL,
        Capability.LOCK_FREE_COPY,
        Capability.TEMPORARY_REREADS);
  }

  @Override
  String exactCollation() {
    return "utf8mb4_0900_bin";
  }

  @Override
  protected boolean isReserved(String word) {
    return super.isReserved(word) || ReservedWords.contains("mysql", word);
  }

  /** No variable tells, but only a transaction keeps a savepoint. */
  @Override
  public boolean hasBegun(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SAVEPOINT matlang_probe");
      statement.execute("RELEASE SAVEPOINT matlang_probe");
      return true;
    } catch (SQLException e) {
      if (e.getErrorCode() == NO_SAVEPOINT) {
        return false;
      }
      throw e;
    }
  }

  @Override
  public boolean isConstraintViolation(SQLException failure) {
    return failure.getErrorCode() == CHECK_VIOLATED || super.isConstraintViolation(failure);
  }

  @Override
  public QuerySyntax queries() {
    return new MariaDbQueries(this) {
      @Override
      @Nullable String spell(Primitive primitive) {
        return super.spell(primitive == Primitive.SIGNED ? Primitive.WIDEN : primitive);
      }

      @Override
      String series(long count, String column) {
        return seriesOfDigits(count, column);
      }

      /**
       * Ordering merged joins can take MySQL minutes. And it precomputes a merged constant, which
       * then is not NULL where a left join found nothing.
       */
      @Override
      public boolean mergesWell() {
        return false;
      }
    };
  }
}
