package io.matlang.internal.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement as written. */
public sealed interface Statement {
  /** A statement that declares a name. */
  sealed interface Create extends Statement {
    Name name();

    boolean ifNotExists();
  }

  record CreateSize(Name name, boolean ifNotExists, Expression count) implements Create {}

  record CreateKeyedSize(Name name, boolean ifNotExists, From keys) implements Create {}

  /** A new, empty matrix, or one bound to existing columns. */
  record CreateMatrix(
      Name name,
      boolean ifNotExists,
      Expression rows,
      Expression cols,
      @Nullable Name semiring,
      @Nullable From binding)
      implements Create {}

  /** {@code CREATE MATRIX ... AS}. */
  record CreateCopy(Name name, boolean ifNotExists, Expression value) implements Create {}

  /** What keeps the entries of a view. Each is spelled as it is named, but for the first. */
  enum Upkeep {
    NONE,
    INCREMENTAL,
    MATERIALIZED
  }

  /** {@code CREATE OR REPLACE}. */
  record Replace(Create create) implements Statement {}

  record CreateView(
      Name name, boolean ifNotExists, Upkeep upkeep, List<Name> columns, Expression value)
      implements Create {}

  record CreateFunction(boolean ifNotExists, Define function) implements Create {
    @Override
    public Name name() {
      return function.name().asFunction();
    }
  }

  /** What {@code ALTER MATRIX} does to an entry. */
  enum Change {
    ADD,
    SET,
    DELETE
  }

  /** The value is null in a deletion. */
  record Cell(Expression row, Expression col, @Nullable Expression value) {}

  record Alter(Name name, Change change, List<Cell> cells) implements Statement {}

  /** What {@code DROP} names. */
  enum Dropped {
    SIZE,
    MATRIX,
    VIEW,
    FUNCTION
  }

  record Drop(Dropped what, Name name, boolean ifExists, boolean cascade) implements Statement {}

  record Check(Name name) implements Statement {}

  record Refresh(Name name) implements Statement {}

  record Show() implements Statement {}

  record Query(Expression value) implements Statement {}

  record Explain(Expression value, boolean analyze) implements Statement {}

  /** A statement that can stand in a block. */
  sealed interface Binding extends Statement {}

  record Assign(Name name, Expression value) implements Binding {}

  /** A loop, with a count, a condition or both. */
  record Repeat(
      @Nullable Expression count, List<Binding> body, @Nullable Expression until, Span span)
      implements Binding {}

  /** {@code a, b := value}. */
  record Unpack(List<Name> names, Expression value) implements Binding {}

  /** A parameter of a function, and what stands for it in a call that gives none. */
  record Parameter(Name name, @Nullable Expression fallback) {}

  /** {@code f(A, k = 2) := body}. */
  record Define(Name name, List<Parameter> parameters, Expression body) implements Binding {}

  /** A round for each canonical vector of a size. */
  record For(Name variable, Expression size, List<Binding> body, Span span) implements Binding {}

  record If(Expression condition, List<Binding> then, List<Binding> otherwise, Span span)
      implements Binding {}

  /** {@code error(...)} if it is fatal, and else {@code warning(...)}. */
  record Raise(boolean fatal, List<Expression> parts, Span span) implements Binding {}

  /** Without a shape, the file gives it. */
  record Load(
      Name name,
      List<Expression> shape,
      @Nullable Name semiring,
      String file,
      Map<String, String> options)
      implements Statement {}

  record Save(Expression value, String file) implements Statement {}

  /** Draws where the entries are. */
  record Spy(Expression value) implements Statement {}

  /** Stands for the statements of another file. */
  record Import(String file, Span span) implements Statement {}

  /** Anything else, for the database. */
  record Sql(Span span) implements Statement {}
}
