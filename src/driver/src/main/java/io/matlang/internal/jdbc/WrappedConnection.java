package io.matlang.internal.jdbc;

import io.matlang.Matlang;
import io.matlang.OpenExpansion;
import io.matlang.Prepared;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dialects;
import io.matlang.internal.syntax.HostSql;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.jooq.tools.jdbc.DefaultConnection;
import org.jspecify.annotations.Nullable;

/** A connection of the host's, with a session for the statements that are matlang's. */
public final class WrappedConnection extends DefaultConnection {
  /** One of the host's ways to prepare SQL, with the options that the caller chose. */
  interface Preparer {
    PreparedStatement prepare(String sql) throws SQLException;
  }

  private final Connection host;
  private final Session session;
  private @Nullable Dialect dialect;

  /** The result for whose sake the host has left auto-commit mode, as PostgreSQL must to stream. */
  private @Nullable ComputedResultSet streaming;

  /** What the latest SQL with {@code MATLANG(...)} inside holds, until its result is done with. */
  private @Nullable OpenExpansion held;

  /** Whether the host has left auto-commit mode for that. */
  private boolean snapshot;

  public WrappedConnection(Connection host, Matlang matlang) {
    super(host);
    this.host = host;
    this.session = matlang.session(host);
  }

  Session session() {
    return session;
  }

  Dialect dialect() throws SQLException {
    if (dialect == null) {
      dialect = Dialects.of(host);
    }
    return dialect;
  }

  /** Reads a statement, unless it is the host's alone. */
  @Nullable Prepared recognise(@Nullable String sql) throws SQLException {
    if (sql == null || !HostSql.mayHoldMatlang(sql)) {
      return null;
    }
    requireOpen();
    Prepared prepared;
    try {
      prepared = session.prepare(sql);
    } catch (MatlangException e) {
      throw Mangling.explain(SqlErrors.translate(e), sql);
    }
    return prepared.kind() == Prepared.Kind.PLAIN_SQL ? null : prepared;
  }

  void requireOpen() throws SQLException {
    if (host.isClosed()) {
      throw new SQLException("the connection is closed", "08003");
    }
  }

  void startStreaming(ComputedResultSet result) {
    streaming = result;
  }

  /**
   * Returns to auto-commit mode before other work, which would else join the stream's transaction
   * and be lost with it. The rest of the stream waits in memory.
   */
  void endStreaming() throws SQLException {
    if (streaming != null) {
      streaming.buffer();
      streaming = null;
    }
    if (held != null) {
      release(held);
    }
  }

  /** Keeps an expansion open until other work starts, given the mode before it was opened. */
  void hold(OpenExpansion expansion, boolean autoCommit) throws SQLException {
    held = expansion;
    snapshot = autoCommit && !host.getAutoCommit();
  }

  boolean holdsSnapshot() {
    return snapshot;
  }

  @SuppressWarnings("ReferenceEquality")
  void release(OpenExpansion expansion) throws SQLException {
    if (held == expansion) {
      held = null;
      snapshot = false;
      try {
        expansion.close();
      } catch (MatlangException e) {
        throw SqlErrors.translate(e);
      }
    }
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    return host.getAutoCommit() || snapshot || (streaming != null && streaming.isStreaming());
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    endStreaming();
    host.setAutoCommit(autoCommit);
  }

  @Override
  public void commit() throws SQLException {
    endStreaming();
    host.commit();
  }

  @Override
  public void rollback() throws SQLException {
    endStreaming();
    host.rollback();
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    endStreaming();
    host.setReadOnly(readOnly);
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    endStreaming();
    host.setTransactionIsolation(level);
  }

  @Override
  public Statement createStatement() throws SQLException {
    return new WrappedStatement(this, host.createStatement());
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return new WrappedStatement(this, host.createStatement(type, concurrency));
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return new WrappedStatement(this, host.createStatement(type, concurrency, holdability));
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return prepare(sql, host::prepareStatement);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepare(sql, text -> host.prepareStatement(text, type, concurrency));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepare(sql, text -> host.prepareStatement(text, type, concurrency, holdability));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    return prepare(sql, text -> host.prepareStatement(text, generatedKeys));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepare(sql, text -> host.prepareStatement(text, keyColumns));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepare(sql, text -> host.prepareStatement(text, keyColumns));
  }

  private PreparedStatement prepare(String sql, Preparer preparer) throws SQLException {
    Prepared prepared = recognise(sql);
    return prepared == null
        ? Forwarder.of(PreparedStatement.class, preparer.prepare(sql), this)
        : MatlangPreparedStatement.of(this, host.createStatement(), sql, prepared, preparer);
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    return call(host.prepareCall(requirePlain(sql)));
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    return call(host.prepareCall(requirePlain(sql), type, concurrency));
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return call(host.prepareCall(requirePlain(sql), type, concurrency, holdability));
  }

  private String requirePlain(String sql) throws SQLException {
    if (recognise(sql) != null) {
      throw SqlErrors.unsupported("prepareCall takes no MATLANG: use prepareStatement");
    }
    return sql;
  }

  private CallableStatement call(CallableStatement call) {
    return Forwarder.of(CallableStatement.class, call, this);
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    Prepared prepared = recognise(sql);
    if (prepared == null) {
      return host.nativeSQL(sql);
    }
    endStreaming();
    return prepared.kind() == Prepared.Kind.MIXED_SQL && prepared.parameterCount() == 0
        ? host.nativeSQL(SqlErrors.translating(() -> prepared.expand().sql()))
        : sql;
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    return Forwarder.of(DatabaseMetaData.class, host.getMetaData(), this);
  }

  @Override
  public void close() throws SQLException {
    try (host) {
      session.close();
    } catch (MatlangException e) {
      throw SqlErrors.translate(e);
    }
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return Wrappers.unwrap(type, this, host);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return Wrappers.isWrapperFor(type, this, host);
  }

  @Override
  public String toString() {
    return "matlang on " + host;
  }
}
