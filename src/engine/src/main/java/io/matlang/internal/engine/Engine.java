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
    return unsupported();
  }

  public Session session(Connection connection) {
    return unsupported();
  }

  private static Session unsupported() {
    throw new MatlangException(MatlangException.Kind.UNSUPPORTED, "sessions are not built yet");
  }
}
