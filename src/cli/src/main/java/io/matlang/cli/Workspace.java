package io.matlang.cli;

import io.matlang.Done;
import io.matlang.Input;
import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The connection and the session of one command. Ctrl-C waits for them to be cleaned up. */
final class Workspace implements AutoCloseable {
  /** From this many entries on, DuckDB is seconds faster than H2. */
  private static final long LARGE_INPUT = 100_000;

  private static final Duration CANCEL_INTERVAL = Duration.ofMillis(200);
  private static final int CANCEL_ATTEMPTS = 50;

  private final Connection connection;
  private final Session session;
  private final Terminal terminal;
  private final Thread exitHook = new Thread(this::cancelAndWait, "matlang-exit");
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile boolean cancelled;
  private boolean owesHint;

  private Workspace(DatabaseOptions options, Terminal terminal) {
    this.connection = options.connect(terminal);
    this.session = options.start(connection, terminal);
    this.terminal = terminal;
    this.owesHint = options.isDefaultDatabase();
  }

  static Workspace open(DatabaseOptions options, Terminal terminal) {
    List<Input> inputs = options.inputs();
    Workspace workspace = new Workspace(options, terminal);
    try {
      Runtime.getRuntime().addShutdownHook(workspace.exitHook);
      workspace.hintIfLarge(workspace.session.attach(inputs));
      options.parameters().forEach(each -> workspace.session.bind(each.name(), each.value()));
      return workspace;
    } catch (RuntimeException e) {
      try (workspace) {
        throw e;
      }
    }
  }

  Session session() {
    return session;
  }

  void run(Prepared statement, Output output) {
    if (cancelled) {
      throw new MatlangException(MatlangException.Kind.CANCELLED, "the statement was cancelled");
    }
    try (Result result = output.compute(statement, session)) {
      if (result instanceof Done done) {
        hintIfLarge(done.updateCount());
      } else {
        output.write(result);
      }
    }
  }

  /** Stops the running statement, and refuses others until {@link #resume}. */
  void cancel() {
    cancelled = true;
    session.cancel();
  }

  void resume() {
    cancelled = false;
  }

  private void hintIfLarge(long entries) {
    if (owesHint && entries >= LARGE_INPUT) {
      owesHint = false;
      terminal.note("on an input this large, --db duckdb is much faster than the default H2");
    }
  }

  private void cancelAndWait() {
    try {
      // A database ignores a cancellation that arrives just before its statement.
      for (int i = 0; i < CANCEL_ATTEMPTS; i++) {
        cancel();
        if (closed.await(CANCEL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    try (connection) {
      session.close();
    } catch (SQLException e) {
      terminal.warning("cannot close the connection: " + e.getMessage());
    } finally {
      closed.countDown();
      removeExitHook();
    }
  }

  private void removeExitHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and returns now that all is closed.
    }
  }
}
