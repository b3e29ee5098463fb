package io.matlang.internal.engine;

import io.matlang.Session;
import io.matlang.error.MatlangException;
import java.sql.Connection;
import javax.sql.DataSource;

/** What the sessions on one database share. */
public final class Engine {
  private final Settings settings;

  public Engine(Settings settings) {
    this.settings = settings;
  }

  public Settings settings() {
    return settings;
  }

  public Session session(DataSource dataSource) {
    throw unsupported();
  }

  public Session session(Connection connection) {
    throw unsupported();
  }

  private static MatlangException unsupported() {
    return new MatlangException(MatlangException.Kind.UNSUPPORTED, "sessions are not built yet");
  }
}
