package io.matlang.internal.jdbc;

import java.lang.reflect.Method;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of one of {@link PreparedStatement}'s setters, kept until its place is known. */
final class Parameter {
  private final Method setter;
  private final @Nullable Object[] arguments;

  @SuppressWarnings("JavaUtilDate") // JDBC has its dates in that class.
  Parameter(Method setter, @Nullable Object[] arguments) {
    this.setter = setter;
    this.arguments = arguments;
    // The caller may reuse these for the next row of a batch.
    if (arguments[1] instanceof byte[] bytes) {
      arguments[1] = bytes.clone();
    } else if (arguments[1] instanceof java.util.Date date) {
      arguments[1] = date.clone();
    }
  }

  /** Returns the value, as matlang takes it for a number or a key. */
  @Nullable Object value() {
    return setter.getName().equals("setNull") ? null : arguments[1];
  }

  /** Makes the same call on a statement of the host's. */
  void replay(PreparedStatement statement, int index) throws SQLException {
    @Nullable Object[] moved = arguments.clone();
    moved[0] = index;
    Proxies.call(statement, setter, moved);
  }

  static List<@Nullable Object> values(List<Parameter> parameters) {
    List<@Nullable Object> values = new ArrayList<>(parameters.size());
    parameters.forEach(parameter -> values.add(parameter.value()));
    return values;
  }
}
