package io.matlang.internal.jdbc;

import static java.util.Objects.requireNonNull;

import io.matlang.Prepared;
import io.matlang.internal.jdbc.Execution.Wanted;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A prepared statement that is matlang's, or has {@code MATLANG(...)} inside.
 *
 * <p>It stands behind a proxy, so that the fifty setters are recorded by one method.
 */
final class MatlangPreparedStatement extends WrappedStatement implements InvocationHandler {
  private final String text;
  private final Prepared prepared;
  private final @Nullable ExpandedStatement expanded;
  private final @Nullable Parameter[] parameters;
  private final List<List<Parameter>> batch = new ArrayList<>();

  private MatlangPreparedStatement(
      WrappedConnection connection,
      Statement host,
      String text,
      Prepared prepared,
      WrappedConnection.Preparer preparer) {
    super(connection, host);
    this.text = text;
    this.prepared = prepared;
    this.parameters = new Parameter[prepared.parameterCount()];
    this.expanded =
        prepared.kind() == Prepared.Kind.MIXED_SQL
            ? new ExpandedStatement(connection, execution, prepared, preparer)
            : null;
  }

  /**
   * Prepares a statement.
   *
   * @param host checks and keeps the settings, and never runs
   */
  static PreparedStatement of(
      WrappedConnection connection,
      Statement host,
      String text,
      Prepared prepared,
      WrappedConnection.Preparer preparer) {
    MatlangPreparedStatement handler =
        new MatlangPreparedStatement(connection, host, text, prepared, preparer);
    PreparedStatement proxy = Proxies.create(PreparedStatement.class, handler);
    handler.execution.ownedBy(proxy);
    return proxy;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
      throws SQLException {
    String name = method.getName();
    if (Proxies.isIdentity(method)) {
      Statement source = Objects.requireNonNullElse(execution.source(), host);
      return Proxies.identity(proxy, source, method, arguments);
    } else if (method.getDeclaringClass() != PreparedStatement.class) {
      if (method.getParameterCount() > 0
          && (name.startsWith("execute") || name.equals("addBatch"))) {
        throw new SQLException(name + " takes no SQL on a prepared statement", "HY010");
      }
      return Proxies.call(this, method, arguments);
    }
    execution.requireOpen();
    if (name.startsWith("execute")) {
      try {
        return expanded == null ? runOwn(name) : runExpanded(expanded, method);
      } catch (SQLException e) {
        throw Mangling.explain(e, text);
      }
    }
    switch (name) {
      case "getMetaData" -> {
        ResultSet current = execution.hasRun() ? execution.resultSet() : null;
        return current == null || current.isClosed() ? null : current.getMetaData();
      }
      case "getParameterMetaData" -> {
        return parameterMetaData();
      }
      case "addBatch" -> batch.add(bound());
      case "clearParameters" -> Arrays.fill(parameters, null);
      default -> set((Integer) arguments[0], new Parameter(method, arguments));
    }
    return null;
  }

  private void set(int index, Parameter parameter) throws SQLException {
    if (index < 1 || index > parameters.length) {
      throw SqlErrors.noSuch("parameter", index, parameters.length);
    }
    parameters[index - 1] = parameter;
  }

  private List<Parameter> bound() throws SQLException {
    List<Parameter> bound = new ArrayList<>(parameters.length);
    for (Parameter parameter : parameters) {
      if (parameter == null) {
        throw new SQLException("parameter " + (bound.size() + 1) + " has no value", "07001");
      }
      bound.add(parameter);
    }
    return bound;
  }

  private @Nullable Object runOwn(String method) throws SQLException {
    Object[] values = Parameter.values(bound()).toArray();
    if (method.equals("execute")) {
      return execution.run(prepared, Wanted.EITHER, values);
    } else if (method.equals("executeQuery")) {
      execution.run(prepared, Wanted.ROWS, values);
      return getResultSet();
    }
    execution.run(prepared, Wanted.COUNT, values);
    return method.equals("executeUpdate") ? (Object) getUpdateCount() : getLargeUpdateCount();
  }

  private Object runExpanded(ExpandedStatement statement, Method method) throws SQLException {
    Object outcome =
        statement.run(bound(), ready -> requireNonNull(Proxies.call(ready, method, new Object[0])));
    return outcome instanceof ResultSet rows ? execution.forward(rows) : outcome;
  }

  /** Only the count is known: what a {@code ?} must be depends on the catalog when it runs. */
  private ParameterMetaData parameterMetaData() {
    return Proxies.create(
        ParameterMetaData.class,
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "getParameterCount" -> parameters.length;
              case "getParameterMode" -> ParameterMetaData.parameterModeIn;
              case "isNullable" -> ParameterMetaData.parameterNullableUnknown;
              default -> {
                if (Proxies.isIdentity(method)) {
                  yield Proxies.identity(proxy, host, method, arguments);
                }
                throw SqlErrors.unsupported("a parameter has no type before the statement runs");
              }
            });
  }

  @Override
  public void clearBatch() throws SQLException {
    execution.requireOpen();
    batch.clear();
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return narrow(executeLargeBatch());
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    execution.begin();
    List<List<Parameter>> rows = List.copyOf(batch);
    batch.clear();
    if (expanded != null) {
      return expanded.executeBatch(rows);
    }
    try {
      return execution.inSession(
          () -> prepared.executeBatch(rows.stream().map(Parameter::values).toList()));
    } catch (SQLException e) {
      throw SqlErrors.inBatch(e, new long[0]);
    }
  }

  @Override
  public void close() throws SQLException {
    try (expanded) {
      super.close();
    }
  }
}
