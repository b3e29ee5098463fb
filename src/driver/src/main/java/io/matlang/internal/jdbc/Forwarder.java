package io.matlang.internal.jdbc;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** Passes every call to an object of the host's, but keeps the way back to the wrapper. */
final class Forwarder implements InvocationHandler {
  private final Wrapper host;
  private final WrappedConnection connection;
  private @Nullable HostResultSet latest;

  private Forwarder(Wrapper host, WrappedConnection connection) {
    this.host = host;
    this.connection = connection;
  }

  static <T extends Wrapper> T of(Class<T> type, T host, WrappedConnection connection) {
    return Proxies.create(type, new Forwarder(host, connection));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
      throws SQLException {
    if (Proxies.isIdentity(method)) {
      return Proxies.identity(proxy, host, method, arguments);
    }
    if (method.getName().startsWith("execute")) {
      connection.endStreaming();
    }
    Object result = Proxies.call(host, method, arguments);
    if (method.getReturnType() == Connection.class) {
      return connection;
    } else if (result != null && method.getReturnType() == ResultSet.class) {
      if (latest == null || !latest.wraps((ResultSet) result)) {
        Statement creator = proxy instanceof Statement statement ? statement : null;
        latest = new HostResultSet((ResultSet) result, creator, () -> {});
      }
      return latest;
    }
    return result;
  }
}
