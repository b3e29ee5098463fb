package io.matlang.internal.jdbc;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** {@link Wrapper}'s two methods, which try the wrapper, then its host, then what that wraps. */
final class Wrappers {
  private Wrappers() {}

  static <T> T unwrap(Class<T> type, Object wrapper, @Nullable Wrapper host) throws SQLException {
    if (type.isInstance(wrapper)) {
      return type.cast(wrapper);
    } else if (host == null) {
      throw new SQLException("this is no wrapper for " + type.getName(), "HY000");
    }
    return type.isInstance(host) ? type.cast(host) : host.unwrap(type);
  }

  static boolean isWrapperFor(Class<?> type, Object wrapper, @Nullable Wrapper host)
      throws SQLException {
    return type.isInstance(wrapper)
        || (host != null && (type.isInstance(host) || host.isWrapperFor(type)));
  }
}
