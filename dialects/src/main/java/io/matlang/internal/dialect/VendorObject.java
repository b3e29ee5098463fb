package io.matlang.internal.dialect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An object of a JDBC driver, called by reflection because it may be in another class loader. */
public record VendorObject(Class<?> type, Object target) {
  /** Finds the driver's own connection beneath any pool or wrapper. */
  public static Optional<VendorObject> unwrap(Connection connection, String className)
      throws SQLException {
    List<@Nullable ClassLoader> loaders =
        Arrays.asList(
            connection.getClass().getClassLoader(),
            connection.unwrap(Connection.class).getClass().getClassLoader(),
            Thread.currentThread().getContextClassLoader());
    for (ClassLoader loader : loaders) {
      Optional<Class<?>> type = load(className, loader);
      if (type.isPresent() && connection.isWrapperFor(type.get())) {
        return Optional.of(new VendorObject(type.get(), connection.unwrap(type.get())));
      }
    }
    return Optional.empty();
  }

  private static Optional<Class<?>> load(String className, @Nullable ClassLoader loader) {
    try {
      return Optional.of(Class.forName(className, false, loader));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  public Method method(String name, Class<?>... parameters) throws SQLException {
    try {
      return type.getMethod(name, parameters);
    } catch (NoSuchMethodException e) {
      throw new SQLException("this version of the JDBC driver is too old: it lacks " + name, e);
    }
  }

  /** Calls a method that takes only texts and returns another of the driver's objects. */
  public VendorObject get(String name, String... arguments) throws SQLException {
    Class<?>[] parameters = new Class<?>[arguments.length];
    Arrays.fill(parameters, String.class);
    Method method = method(name, parameters);
    return new VendorObject(
        method.getReturnType(), requireNonNull(call(method, (Object[]) arguments)));
  }

  public @Nullable Object call(Method method, Object... arguments) throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof SQLException sql ? sql : new SQLException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new SQLException(e);
    }
  }
}
