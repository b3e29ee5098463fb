package io.matlang.internal.sql;

import io.matlang.internal.dialect.Dialects;
import io.matlang.testing.Golden;
import io.matlang.testing.Schema;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots the SQL for the queries that the compiler's stages are snapshotted on. */
class SqlGoldenTest {
  @ParameterizedTest
  @ValueSource(strings = {"postgresql", "sqlite"})
  void sql(String dialect) throws IOException {
    Golden.verify(
        "sql-" + dialect + ".txt",
        Golden.cases("queries.matlang"),
        query -> SqlCompiler.select(Schema.STANDARD.check(query), Dialects.named(dialect)).text());
  }
}
