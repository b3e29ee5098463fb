package io.matlang.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Sets;
import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.From;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Dependencies;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.Storage.Guarantee;
import io.matlang.internal.types.StoredFunctions;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.semiring.Semiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a {@code CREATE} statement declares, with no connection. */
public final class Declarer {
  private final Dialect dialect;
  private final NameSyntax names;

  private final Home home;

  public Declarer(Dialect dialect, Home home) {
    this.home = home;
    this.dialect = dialect;
    this.names = dialect.names();
  }

  /** Returns the declaration. Of a user's table it assumes the names and no guarantee. */
  public Declaration declare(Statement.Create statement, Scope scope) {
    Name name = statement.name();
    if (statement instanceof Statement.CreateSize size) {
      return numberedSize(new Size.Numbered(name.text(), scope.count(size.count(), "a size")));
    } else if (statement instanceof Statement.CreateKeyedSize size) {
      return keyedSize(name, size.keys());
    } else if (statement instanceof Statement.CreateMatrix matrix) {
      if (matrix.binding() != null) {
        return bound(matrix, matrix.binding(), scope);
      }
      Shape shape = new Shape(scope.size(matrix.rows()), scope.size(matrix.cols()));
      return table(name, storedName(name), shape, semiring(matrix.semiring()), false);
    } else if (statement instanceof Statement.CreateCopy copy) {
      Term term = TypeChecker.check(copy.value(), scope);
      return table(name, storedName(name), term.shape(), term.semiring(), false);
    }
    return statement instanceof Statement.CreateFunction create
        ? function(create.function(), scope)
        : view((Statement.CreateView) statement, scope);
  }

  private static Declaration function(Statement.Define written, Scope scope) {
    Statement.Define function = StoredFunctions.close(written, scope);
    Flow.expressions(List.of(function))
        .forEach(expression -> refuseParameters(expression, "a stored function"));
    requireUncalled(function.name(), (Schema) scope.declarations());
    String definition =
        "CREATE MATRIX FUNCTION "
            + ExpressionPrinter.head(function)
            + " AS "
            + ExpressionPrinter.print(function.body());
    return new Declaration.OfFunction(
        function, definition, StoredFunctions.uses(function, scope.declarations()));
  }

  /** A function that hid a built-in one would change what an earlier declaration means. */
  private static void requireUncalled(Name function, Schema schema) {
    for (Declaration other : schema.declarations()) {
      Set<String> read =
          other instanceof Declaration.OfFunction stored
              ? Flow.read(stored.function())
              : other instanceof Declaration.OfMatrix view && view.expression() != null
                  ? view.expression().freeNames()
                  : Set.of();
      if (read.contains(Flow.function(function))) {
        throw Diagnostic.of(
                Kind.DUPLICATE_NAME,
                other.describe()
                    + " calls the built-in "
                    + function
                    + ", which this function would hide")
            .at(function.span())
            .help("choose another name")
            .error();
      }
    }
  }

  /** Finds the semiring that follows {@code OVER}. Without one it is real. */
  public static Semiring semiring(@Nullable Name name) {
    if (name == null) {
      return Semiring.REAL;
    }
    List<String> known = Semiring.all().stream().map(Semiring::name).toList();
    return Semiring.named(name.text())
        .orElseThrow(
            () ->
                Diagnostic.unknown("semiring", name, known)
                    .orHelp("the semirings are " + String.join(", ", known))
                    .error());
  }

  public static Declaration numberedSize(Size.Numbered size) {
    return new Declaration.OfSize(
        size.name(),
        Declaration.Kind.NUMBERED_SIZE,
        "CREATE SIZE " + size + " = " + size.count(),
        size,
        true);
  }

  /** Declares a size over a table of keys that matlang makes. */
  public static Declaration loadedSize(Size.Keyed size) {
    String definition =
        "CREATE SIZE %s FROM %s(%s)"
            .formatted(size, Name.spell(size.table().simpleName()), Name.spell(size.column()));
    return new Declaration.OfSize(
        size.name(), Declaration.Kind.LOADED_SIZE, definition, size, true);
  }

  /** Declares a size that the {@code COLUMNS} of a matrix have brought with them. */
  static Declaration listedSize(Size.Keyed size, KeyList list) {
    String definition =
        list.keys().stream()
            .map(Name::spell)
            .collect(joining(", ", "The size " + size + " has the COLUMNS (", ")"));
    return new Declaration.OfSize(
        size.name(), Declaration.Kind.LISTED_SIZE, definition, size, true);
  }

  private Declaration keyedSize(Name name, From keys) {
    Size size = new BindingDeclarer(dialect, keys).size(name);
    return new Declaration.OfSize(
        name.text(),
        Declaration.Kind.KEYED_SIZE,
        "CREATE SIZE " + size + " FROM " + keys,
        size,
        false);
  }

  /**
   * Declares a matrix in a table that matlang makes.
   *
   * @param keysStay whether no key can leave a keyed size, as it can leave a user's table
   */
  public Declaration.OfMatrix table(
      Name name, TableName table, Shape shape, Semiring semiring, boolean keysStay) {
    Storage storage =
        keysStay ? ownStorage(table, shape) : outlastingKeys(ownStorage(table, shape), shape);
    Matrix matrix = new Matrix(name.text(), shape, semiring, storage);
    return new Declaration.OfMatrix(
        Declaration.Kind.TABLE, head(matrix), matrix, null, Set.of(), List.of(), Set.of(), true);
  }

  private Declaration bound(Statement.CreateMatrix statement, From from, Scope scope) {
    BindingDeclarer binding = new BindingDeclarer(dialect, from);
    Shape shape = binding.shape(statement, scope);
    Semiring semiring = semiring(statement.semiring());
    Matrix matrix =
        new Matrix(statement.name().text(), shape, semiring, binding.storage(shape, semiring));
    return new Declaration.OfMatrix(
        Declaration.Kind.BOUND,
        head(matrix) + " FROM " + from,
        matrix,
        null,
        Set.of(),
        List.of(),
        Set.of(),
        false);
  }

  private Declaration view(Statement.CreateView view, Scope scope) {
    Expression expression = scope.close(view.value());
    refuseParameters(expression, "a view");
    Scope bare = Scope.of(scope.declarations(), scope.defaultSemiring());
    boolean anyProgram = view.upkeep() == Statement.Upkeep.MATERIALIZED;
    Term term =
        anyProgram
            ? TypeChecker.program(expression, bare, new Sketch()).result()
            : TypeChecker.check(expression, bare);
    Dependencies dependencies =
        TypeChecker.dependencies(expression, bare, anyProgram ? new Sketch() : null);
    Set<String> uses = new HashSet<>(dependencies.matrices());
    uses.addAll(dependencies.sizes());
    uses.addAll(StoredFunctions.calledBy(expression.freeNames(), scope.declarations()));
    Name name = view.name();
    return new Declaration.OfMatrix(
        switch (view.upkeep()) {
          case NONE -> Declaration.Kind.VIEW;
          case INCREMENTAL -> Declaration.Kind.INCREMENTAL_VIEW;
          case MATERIALIZED -> Declaration.Kind.MATERIALIZED_VIEW;
        },
        "CREATE %sMATRIX VIEW %s%s AS %s"
            .formatted(
                view.upkeep() == Statement.Upkeep.NONE ? "" : view.upkeep() + " ",
                Name.spell(name.text()),
                view.columns().isEmpty()
                    ? ""
                    : view.columns().stream().map(Name::toString).collect(joining(", ", " (", ")")),
                ExpressionPrinter.print(expression)),
        new Matrix(
            name.text(),
            term.shape(),
            term.semiring(),
            anyProgram
                ? outlastingKeys(viewStorage(view, term.shape()), term.shape())
                : viewStorage(view, term.shape())),
        expression,
        uses,
        List.of(),
        Set.of(),
        true);
  }

  private Storage viewStorage(Statement.CreateView view, Shape shape) {
    TableName table = storedName(view.name());
    List<Name> columns = view.columns();
    if (columns.isEmpty()) {
      return ownStorage(table, shape);
    }
    List<String> roles =
        Stream.of(shape.rows(), shape.cols())
            .filter(size -> !size.isUnit())
            .map(size -> "the keys of " + size + ", ")
            .toList();
    if (columns.size() != roles.size() + 1) {
      throw Diagnostic.type(
              "a view of the shape %s has %d %s, not %d"
                  .formatted(
                      shape,
                      roles.size() + 1,
                      roles.isEmpty() ? "column" : "columns",
                      columns.size()),
              columns.get(0).span().through(columns.get(columns.size() - 1).span()))
          .help(
              "name one for "
                  + String.join("one for ", roles)
                  + (roles.isEmpty() ? "" : "and one for ")
                  + "the value")
          .error();
    }
    List<String> stored = new ArrayList<>();
    for (Name column : columns) {
      String exact = fitting(column, column.quoted() ? column.text() : names.fold(column.text()));
      if (stored.stream().anyMatch(exact::equalsIgnoreCase)) {
        throw Diagnostic.of(Kind.DUPLICATE_NAME, "two columns are named " + column)
            .at(column.span())
            .error();
      }
      stored.add(exact);
    }
    Iterator<String> next = stored.iterator();
    Set<Guarantee> guarantees = Sets.union(Guarantee.OWNED, Set.of(Guarantee.NO_OTHER_COLUMNS));
    return new Storage(
        table,
        shape.rows().isUnit() ? null : next.next(),
        shape.cols().isUnit() ? null : next.next(),
        next.next(),
        guarantees);
  }

  private static void refuseParameters(Expression root, String holder) {
    Deque<Expression> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Expression expression = pending.pop();
      if (expression instanceof Expression.Parameter) {
        throw Diagnostic.of(Kind.UNSUPPORTED, holder + " cannot have a parameter")
            .at(expression.span())
            .error();
      }
      pending.addAll(expression.children());
    }
  }

  private Storage ownStorage(TableName table, Shape shape) {
    return Storage.owned(table, shape, names.rowColumn(), names.colColumn(), names.valueColumn());
  }

  /** Returns the storage of entries that stay when their key leaves a keyed size. */
  private static Storage outlastingKeys(Storage storage, Shape shape) {
    Set<Guarantee> guarantees = new HashSet<>(storage.guarantees());
    if (shape.rows() instanceof Size.Keyed) {
      guarantees.remove(Guarantee.ROWS_IN_SIZE);
    }
    if (shape.cols() instanceof Size.Keyed) {
      guarantees.remove(Guarantee.COLS_IN_SIZE);
    }
    return new Storage(
        storage.source(),
        storage.rowColumn(),
        storage.colColumn(),
        storage.valueColumn(),
        guarantees);
  }

  /** Returns the name of the table or view for a matrix. */
  public TableName storedName(Name name) {
    return home.absolute(TableName.of(fitting(name, names.fold(name.text()))));
  }

  private String fitting(Name name, String stored) {
    if (stored.getBytes(UTF_8).length > names.maxNameLength()) {
      throw Limits.exceeded("a name in " + dialect + " cannot have", names.maxNameLength(), "bytes")
          .at(name.span())
          .error();
    }
    return stored;
  }

  private static String head(Matrix matrix) {
    return "CREATE MATRIX %s (%s, %s) OVER %s"
        .formatted(
            Name.spell(matrix.name()),
            matrix.shape().rows(),
            matrix.shape().cols(),
            matrix.semiring());
  }
}
