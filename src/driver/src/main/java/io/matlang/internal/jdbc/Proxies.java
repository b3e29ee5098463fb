package io.matlang.internal.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** What the dynamic proxies for JDBC's widest interfaces have in common. */
final class Proxies {
  private Proxies() {}

  static <T> T create(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Proxies.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Whether a method is about the proxy's own identity. */
  static boolean isIdentity(Method method) {
    return method.getDeclaringClass() == Object.class
        || method.getDeclaringClass() == Wrapper.class;
  }

  static Object identity(Object proxy, Wrapper host, Method method, Object[] arguments)
      throws SQLException {
    return switch (method.getName()) {
      case "unwrap" -> Wrappers.unwrap((Class<?>) arguments[0], proxy, host);
      case "isWrapperFor" -> Wrappers.isWrapperFor((Class<?>) arguments[0], proxy, host);
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      default -> host.toString();
    };
  }

  /** Calls a JDBC method, and throws what it throws. */
  static @Nullable Object call(Object target, Method method, @Nullable Object[] arguments)
      throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw (SQLException) cause;
    } catch (IllegalAccessException e) {
      throw new LinkageError("JDBC's methods are public", e);
    }
  }
}
