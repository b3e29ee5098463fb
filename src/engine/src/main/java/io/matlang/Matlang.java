package io.matlang;

import io.matlang.internal.engine.Engine;
import io.matlang.internal.engine.Settings;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.loop.Interpreter;
import io.matlang.internal.query.EntryLimit;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Linear algebra in one database. An instance is thread-safe and meant to be shared, since its
 * sessions share compiled plans.
 *
 * <pre>{@code
 * Matlang matlang = Matlang.open(dataSource);
 * try (Session session = matlang.session();
 *     Entries entries = session.evaluate("A * A * v")) {
 *   entries.forEach(System.out::println);
 * }
 * }</pre>
 */
public final class Matlang {
  /** The round in which a loop that has not settled is stopped, unless another is set. */
  public static final long DEFAULT_MAX_ROUNDS = Interpreter.DEFAULT_MAX_ROUNDS;

  /** The most entries that a file, a table or a loop's state may be known to get, unless set. */
  public static final long DEFAULT_MAX_ENTRIES = 250_000_000;

  private final @Nullable DataSource dataSource;
  private final Engine engine;

  private Matlang(Builder builder) {
    this.dataSource = builder.dataSource;
    this.engine =
        new Engine(
            new Settings(
                builder.schemaFile,
                Objects.requireNonNullElse(builder.readOnly, builder.schemaFile != null),
                builder.semiring,
                builder.maxRounds,
                new EntryLimit(builder.maxEntries),
                builder.compute,
                builder.memory,
                builder.fileStatements,
                builder.listener));
  }

  /** Opens with the default options. No connection is made yet. */
  public static Matlang open(DataSource dataSource) {
    return builder().dataSource(dataSource).build();
  }

  /** Starts from the default options. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts a session on a connection from the data source, which closing the session returns. */
  public Session session() {
    if (dataSource == null) {
      throw new IllegalStateException("no data source was set: pass a connection");
    }
    return engine.session(dataSource);
  }

  /** Starts a session on the caller's connection, which closing the session leaves open. */
  public Session session(Connection connection) {
    return engine.session(connection);
  }

  /** The options of a {@link Matlang}. */
  public static final class Builder {
    private @Nullable DataSource dataSource;
    private @Nullable Path schemaFile;
    private @Nullable Boolean readOnly;
    private Semiring semiring = Semiring.REAL;
    private long maxRounds = DEFAULT_MAX_ROUNDS;
    private long maxEntries = DEFAULT_MAX_ENTRIES;
    private Compute compute = Compute.AUTO;
    private Budget memory = Budget.standard();
    private boolean fileStatements;
    private Listener listener = Listener.SILENT;

    private Builder() {}

    /** Sets where sessions get connections. Without it, each session is given its own. */
    public Builder dataSource(DataSource dataSource) {
      this.dataSource = dataSource;
      return this;
    }

    /** Takes the declarations from a file, not the catalog, so that no write rights are needed. */
    public Builder schemaFile(Path schemaFile) {
      this.schemaFile = schemaFile;
      return this;
    }

    /**
     * Sets whether matlang's statements never write, not even temporary tables. That rules out
     * changes, inputs and loops that do not fit in memory. It is the default with a schema file.
     */
    public Builder readOnly(boolean readOnly) {
      this.readOnly = readOnly;
      return this;
    }

    /** Sets the semiring of inputs and expressions that name none. Otherwise it is real. */
    public Builder semiring(Semiring semiring) {
      this.semiring = semiring;
      return this;
    }

    /** Sets the round in which a loop that has not settled is stopped with an error. */
    public Builder maxRounds(long maxRounds) {
      if (maxRounds < 1) {
        throw new IllegalArgumentException("a loop needs at least one round, not " + maxRounds);
      }
      this.maxRounds = maxRounds;
      return this;
    }

    /** Sets how many entries a file, a table or a loop's state may be known to get beforehand. */
    public Builder maxEntries(long maxEntries) {
      if (maxEntries < 1) {
        throw new IllegalArgumentException(
            "the limit must be at least one entry, not " + maxEntries);
      }
      this.maxEntries = maxEntries;
      return this;
    }

    /** Sets where work runs. Otherwise it runs where it is expected to be faster. */
    public Builder compute(Compute compute) {
      this.compute = compute;
      return this;
    }

    /**
     * Sets how many bytes the work in memory may hold, in all sessions of the process together.
     * Otherwise it is half of the heap, and it is never more than three quarters.
     */
    public Builder memory(long bytes) {
      this.memory = new Budget(bytes);
      return this;
    }

    /** Sets the same by a text such as {@code 512m} or {@code 2g}. */
    public Builder memory(String amount) {
      return memory(Budget.parse(amount));
    }

    /** Allows {@code LOAD} and {@code SAVE}, which reach any file that this process can. */
    public Builder fileStatements(boolean allowed) {
      this.fileStatements = allowed;
      return this;
    }

    /** Sets who hears of warnings and progress. */
    public Builder listener(Listener listener) {
      this.listener = listener;
      return this;
    }

    /** Opens with these options. No connection is made yet. */
    public Matlang build() {
      return new Matlang(this);
    }
  }
}
