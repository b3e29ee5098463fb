package io.matlang.it;

import java.util.Arrays;
import java.util.Optional;

/** The databases that the tests run on. */
public enum TestDatabase {
  H2("h2"),
  SQLITE("sqlite"),
  DUCKDB("duckdb"),
  HSQLDB("ansi"),
  POSTGRESQL("postgresql"),
  MARIADB("mariadb"),
  MYSQL("mysql"),
  TRINO("trino");

  private final String dialect;

  TestDatabase(String dialect) {
    this.dialect = dialect;
  }

  /** Returns the name of its dialect. */
  public String dialect() {
    return dialect;
  }

  /** Returns an empty database, which is created at its first use. */
  public Scratch scratch() {
    return new Scratch(this);
  }

  /** Whether it has a server that the tests reach, or needs none. */
  public boolean isAvailable() {
    return switch (this) {
      case H2, SQLITE, DUCKDB, HSQLDB -> true;
      case POSTGRESQL, MARIADB, MYSQL -> configuredUrl().isPresent();
      case TRINO -> configuredUrl().isPresent() || TrinoCluster.isEnabled();
    };
  }

  /** Whether {@code -Dmatlang.test.databases=h2,sqlite} leaves it in. */
  boolean isSelected() {
    String selected = System.getProperty("matlang.test.databases", name());
    return Arrays.stream(selected.split(",")).anyMatch(name()::equalsIgnoreCase);
  }

  String variable() {
    return "MATLANG_TEST_" + name();
  }

  Optional<String> configuredUrl() {
    return Optional.ofNullable(System.getenv(variable())).filter(url -> !url.isBlank());
  }
}
