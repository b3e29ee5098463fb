package io.matlang.it.live;

import io.matlang.Entries;
import io.matlang.Session;
import io.matlang.it.Scratch;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;

/** What the tests on a busy database share. */
final class Live {
  /** A = [1 2; 3 4] and v = (1, 1). */
  static final String SMALL =
      """
      CREATE SIZE n = 2; CREATE MATRIX A (n, n); CREATE MATRIX v (n, 1);
      ALTER MATRIX A SET (1, 1, 1), (1, 2, 2), (2, 1, 3), (2, 2, 4);
      ALTER MATRIX v SET (1, 1, 1), (2, 1, 1);
      """;

  private Live() {}

  /** Evaluates a program as one statement. */
  static List<String> evaluate(Session session, String program, Object... arguments) {
    try (Entries entries = session.evaluate(program, arguments)) {
      return entries.stream()
          .map(entry -> Scratch.line(List.of(entry.row(), entry.col(), entry.value())))
          .toList();
    }
  }

  /** Returns a connection that tells of each statement before it is sent. */
  static Connection watched(Connection connection, Consumer<String> watcher) {
    return watch(Connection.class, connection, watcher);
  }

  private static <T> T watch(Class<T> type, T target, Consumer<String> watcher) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().matches("prepareStatement|execute.*")
              && arguments != null
              && arguments[0] instanceof String sql) {
            watcher.accept(sql);
          }
          try {
            Object result = method.invoke(target, arguments);
            return method.getName().equals("createStatement")
                ? watch(Statement.class, (Statement) result, watcher)
                : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(
        Proxy.newProxyInstance(Live.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
