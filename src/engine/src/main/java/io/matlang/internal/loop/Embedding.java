package io.matlang.internal.loop;

import com.google.common.base.Utf8;
import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.ListSyntax;
import io.matlang.internal.query.Backend;
import io.matlang.internal.query.CompiledQuery;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Term;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Runs a program, and gives its result as a {@code SELECT} that can stand inside the host's SQL.
 *
 * <p>The entries are written out in the text, which takes no right to write. Many of them go into a
 * temporary table instead, where one can be made.
 */
public final class Embedding implements AutoCloseable {
  /** Beyond this, the text alone would take hundreds of megabytes. */
  private static final int MAX_LISTED = 5_000_000;

  /** Left in a statement for the SQL around the list. */
  private static final int MARGIN_BYTES = 64 * 1024;

  private final Interpreter interpreter;
  private final Interpreter.Context context;
  private final Evaluator evaluator;
  private final Database database;
  private final ListSyntax lists;

  public Embedding(Interpreter interpreter) {
    this.interpreter = interpreter;
    this.context = interpreter.context();
    this.evaluator = context.evaluator();
    this.database = evaluator.database();
    this.lists = database.dialect().lists();
  }

  /**
   * Runs a program that was checked with this interpreter. Its snapshot is left open.
   *
   * @param mayUseTable whether the query is read before this object is closed
   */
  public String select(Program program, boolean mayUseTable) {
    CompiledQuery result = interpreter.compile(program.result());
    interpreter.run(program.instructions());
    if (mayUseTable && database.isWritable() && lists.comfortableRows() < MAX_LISTED) {
      Optional<String> select =
          listed(result, lists.comfortableRows()).or(() -> stored(program.result()));
      if (select.isPresent()) {
        return select.get();
      }
    }
    return listed(result, MAX_LISTED)
        .orElseThrow(() -> tooLarge("has more than " + MAX_LISTED + " entries"));
  }

  private Optional<String> listed(CompiledQuery query, int most) {
    List<List<Object>> rows;
    OptionalLong all = OptionalLong.empty();
    Backend backend =
        context.placement().place(query, context.arguments(), all, context.listener());
    try (Stream<Entry> entries =
        evaluator.evaluate(query, context.arguments(), all, false, backend).stream()) {
      rows =
          entries
              .limit(most + 1L)
              .map(entry -> List.of(entry.row(), entry.col(), entry.value()))
              .toList();
    }
    if (rows.size() > most) {
      return Optional.empty();
    }
    String noRows = evaluator.selectNothing(query.plan().shape(), query.plan().semiring());
    String sql =
        rows.isEmpty()
            ? noRows
            : lists.select(noRows, database.dialect().names().entryColumns(), rows);
    if (sql.length() > MARGIN_BYTES) {
      lists
          .longestStatement()
          .map(database::count)
          .ifPresent(longest -> requireWithin(longest, sql));
    }
    return Optional.of(sql);
  }

  private static void requireWithin(long longest, String sql) {
    if (Utf8.encodedLength(sql) > longest - MARGIN_BYTES) {
      throw tooLarge(
          "does not fit in the " + longest + " bytes that the server allows a statement");
    }
  }

  /** Returns a query of a temporary table, unless the account may not make one. */
  private Optional<String> stored(Term result) {
    Matrix table = interpreter.declare("result", result.shape(), result.semiring());
    try {
      evaluator.keep(
          interpreter.compile(result),
          context.arguments(),
          "the result",
          entries -> interpreter.tables().fill(table, entries));
      return Optional.of(interpreter.tables().selectAll(table));
    } catch (MatlangException e) {
      if (Failures.causedBy(e, database.dialect().errors()::isDenied)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static MatlangException tooLarge(String reason) {
    return Diagnostic.of(MatlangException.Kind.LIMIT, "the result of MATLANG(...) " + reason)
        .help(
            "keep fewer entries, as with coltop or filter, or store them with CREATE MATERIALIZED MATRIX VIEW")
        .error();
  }

  @Override
  public void close() {
    interpreter.close();
  }
}
