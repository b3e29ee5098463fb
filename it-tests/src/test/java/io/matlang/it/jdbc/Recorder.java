package io.matlang.it.jdbc;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Notes the SQL that reaches a database's driver. */
public final class Recorder {
  private final List<String> statements = new CopyOnWriteArrayList<>();

  public List<String> statements() {
    return statements;
  }

  public Connection watch(Connection connection) {
    return watch(Connection.class, connection);
  }

  private <T> T watch(Class<T> type, T target) {
    return type.cast(
        Proxy.newProxyInstance(
            Recorder.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().matches("execute.*|prepare.*|addBatch") && arguments != null) {
                statements.add((String) arguments[0]);
              }
              Object result;
              try {
                result = method.invoke(target, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              return method.getName().equals("createStatement")
                  ? watch(Statement.class, (Statement) result)
                  : result;
            }));
  }
}
