package io.matlang.internal.dialect.duckdb;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.VendorObject;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads rows through DuckDB's appender. */
final class AppenderWriter implements RowWriter {
  private final VendorObject appender;
  private final Method beginRow;
  private final Method endRow;
  private final Map<Class<?>, Method> append = new HashMap<>();

  AppenderWriter(VendorObject appender) throws SQLException {
    this.appender = appender;
    this.beginRow = appender.method("beginRow");
    this.endRow = appender.method("endRow");
    for (Class<?> type :
        List.of(Long.class, Double.class, Boolean.class, String.class, BigDecimal.class)) {
      append.put(type, appender.method("append", type));
    }
  }

  @Override
  public void write(Object... row) throws SQLException {
    appender.call(beginRow);
    for (Object value : row) {
      appender.call(
          requireNonNull(append.get(value.getClass())),
          value instanceof BigDecimal decimal ? decimal.setScale(DecimalSyntax.SCALE) : value);
    }
    appender.call(endRow);
  }

  @Override
  public void finish() throws SQLException {
    appender.call(appender.method("flush"));
  }

  @Override
  public void close() throws SQLException {
    appender.call(appender.method("close"));
  }
}
