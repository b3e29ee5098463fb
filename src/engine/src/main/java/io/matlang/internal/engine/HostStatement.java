package io.matlang.internal.engine;

import io.matlang.Expansion;
import io.matlang.OpenExpansion;
import io.matlang.Result;
import io.matlang.Sparsity;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.HostCall;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.HostSql;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The host's SQL, with any number of {@code MATLANG(...)} inside. */
final class HostStatement extends AbstractPrepared {
  /** SQL as the user wrote it, and the expression that follows it, if one does. */
  private record Piece(HostSql.Verbatim before, Parser.@Nullable Program program) {}

  private record Expanded(String sql, List<Argument> arguments, Runnable release)
      implements OpenExpansion {
    @Override
    public void close() {
      release.run();
    }
  }

  private final List<Piece> pieces = new ArrayList<>();

  HostStatement(EngineSession session, String sql) {
    super(session, sql);
    Iterator<HostSql.Part> parts = HostSql.split(sql, session.lexicon()).iterator();
    while (parts.hasNext()) {
      HostSql.Verbatim before = (HostSql.Verbatim) parts.next();
      pieces.add(
          new Piece(before, parts.hasNext() ? parse((HostSql.Embedded) parts.next()) : null));
    }
  }

  private static Parser.Program parse(HostSql.Embedded embedded) {
    return Parser.program(new Source("MATLANG(...)", embedded.program()));
  }

  @Override
  public Kind kind() {
    return pieces.size() == 1 ? Kind.PLAIN_SQL : Kind.MIXED_SQL;
  }

  @Override
  public int parameterCount() {
    int count = 0;
    for (Piece piece : pieces) {
      count += piece.before.parameterCount();
      count += piece.program == null ? 0 : piece.program.parameterCount();
    }
    return count;
  }

  /** Plain SQL is the database's to judge, since there a {@code ?} may be an operator. */
  @Override
  void checkCount(int given) {
    if (given > 0 || kind() == Kind.MIXED_SQL) {
      super.checkCount(given);
    }
  }

  @Override
  Result run(Request request, Operations.Operation operation) {
    Expansion expansion = expand(request, operation, true);
    List<@Nullable Object> values = new ArrayList<>();
    expansion.arguments().forEach(argument -> values.add(argument.value()));

    HostCall call =
        kind() == Kind.PLAIN_SQL
            ? HostCall.run(session.database(), expansion.sql(), values)
            : HostCall.runMixed(session.database(), expansion.sql(), values);
    return HostRows.of(call, request.limit());
  }

  @Override
  public Expansion expand(@Nullable Object... arguments) {
    Request request = request(Arrays.asList(arguments));
    try (Operations.Operation operation = session.begin(text)) {
      return expand(request, operation, false);
    }
  }

  @Override
  public OpenExpansion open(@Nullable Object... arguments) {
    Request request = request(Arrays.asList(arguments));
    Operations.Operation operation = session.begin(text);
    try {
      return expand(request, operation, true);
    } catch (RuntimeException | Error failure) {
      try (operation) {
        throw failure;
      }
    }
  }

  /**
   * Returns the SQL, and leaves the connection ready for it.
   *
   * @param runsNow whether the SQL runs within the operation
   */
  private Expanded expand(Request request, Operations.Operation operation, boolean runsNow) {
    List<@Nullable Object> given = request.arguments();
    StringBuilder sql = new StringBuilder();
    List<Expansion.Argument> arguments = new ArrayList<>();
    int next = 0;
    for (Piece piece : pieces) {
      sql.append(piece.before.sql());
      for (int end = Math.min(given.size(), next + piece.before.parameterCount());
          next < end;
          next++) {
        arguments.add(new Expansion.Argument(given.get(next), OptionalInt.of(next)));
      }
      if (piece.program != null) {
        int end = next + piece.program.parameterCount();
        Subquery select =
            session
                .dispatcher()
                .select(
                    piece.program.expression(),
                    session.bindings().scope(),
                    session.request(given.subList(next, end)).complete(),
                    (embedding, program) -> {
                      requireNoDefinition();
                      operation.onClose(embedding::close);
                      return embedding.select(program, runsNow);
                    });
        sql.append(select.bracketed());
        select
            .values()
            .forEach(value -> arguments.add(new Expansion.Argument(value, OptionalInt.empty())));
        next = end;
      }
    }
    Database database = session.database();
    if (database.holdsSnapshot() && effect() != HostSql.Effect.READS) {
      // In the snapshot's transaction, a write could fail for another's sake.
      database.settle();
    }
    // The user's own SQL means what the session's settings say.
    database.restoreSettings();
    return new Expanded(sql.toString(), List.copyOf(arguments), operation::close);
  }

  private HostSql.Effect effect() {
    return HostSql.effect(text, session.lexicon());
  }

  private void requireNoDefinition() {
    if (effect() == HostSql.Effect.DEFINES) {
      throw Diagnostic.of(
              MatlangException.Kind.UNSUPPORTED,
              "a loop or a solver would run only once, and this statement would keep today's result for good")
          .help("write CREATE MATERIALIZED MATRIX VIEW name AS ..., and select from that")
          .error();
    }
  }

  @Override
  public Sparsity sparsity(int height, int width, @Nullable Object... arguments) {
    throw misuse("only an expression has entries to count");
  }
}
