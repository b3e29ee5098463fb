package io.matlang.it.adapter;

import io.matlang.it.jdbc.Recorder;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.Logger;

/** Connects as the real driver does, and notes the SQL that arrives. */
public final class RecordingDriver implements Driver {
  static final Recorder RECORDER = new Recorder();

  @Override
  public Connection connect(String url, Properties info) throws SQLException {
    return RECORDER.watch(DriverManager.getConnection(url, info));
  }

  @Override
  public boolean acceptsURL(String url) {
    return true;
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getGlobal();
  }
}
