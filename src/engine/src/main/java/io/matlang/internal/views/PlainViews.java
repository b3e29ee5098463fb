package io.matlang.internal.views;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.TypeChecker;

/** Writes the query of a view that stores nothing. */
public final class PlainViews {
  private PlainViews() {}

  /** Plans from the declarations alone, since the view outlives today's statistics. */
  public static String select(
      Declaration.OfMatrix view, Declarations declarations, Dialect dialect) {
    return ViewColumns.named(entries(view, declarations, dialect), view.matrix(), dialect.names());
  }

  /** Returns the query with the usual columns, whatever the view calls them. */
  static String entries(Declaration.OfMatrix view, Declarations declarations, Dialect dialect) {
    Scope scope = Scope.of(declarations, view.matrix().semiring());
    return SqlCompiler.select(TypeChecker.check(requireNonNull(view.expression()), scope), dialect)
        .text();
  }
}
