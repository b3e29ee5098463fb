package io.matlang.internal.dialect.h2;

import io.matlang.internal.dialect.Collation;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Inspection;
import java.sql.Connection;
import java.util.Optional;
import java.util.stream.Stream;

/** Users' tables in H2. */
final class H2Inspection extends Inspection {
  H2Inspection(Dialect dialect) {
    super(dialect);
  }

  @Override
  public String context() {
    return "CURRENT_SCHEMA";
  }

  /** Columns differ by their types. An enum fails beside a text that is none of its labels. */
  @Override
  public Optional<Collation> collation(Connection connection, String select, String typeName) {
    if (typeName.startsWith("ENUM")) {
      String labels = typeName.substring("ENUM".length());
      return Optional.of(
          new Collation(
              typeName,
              "CASE WHEN CAST({0} AS VARCHAR) IN %s THEN CAST({0} AS %s) END"
                  .formatted(labels, typeName),
              true));
    }
    return Stream.of("VARCHAR_IGNORECASE", "CHARACTER VARYING")
        .filter(typeName::equals)
        .findFirst()
        .map(type -> new Collation(type, "CAST({0} AS " + type + ")", false));
  }
}
