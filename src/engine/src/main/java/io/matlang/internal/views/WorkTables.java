package io.matlang.internal.views;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.catalog.Schema;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.ProcedureSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.Workspace;
import io.matlang.semiring.Semiring;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The tables of a procedure: one for each matrix that its program stores, and a copy of each input.
 * As declarations it gives the copies, so that every round reads the same data.
 */
final class WorkTables implements Workspace, Declarations {
  private final Schema schema;
  private final ViewNames names;
  private final ProcedureSyntax syntax;
  private final NameSyntax naming;
  private final Map<Matrix, Table> tables = new LinkedHashMap<>();
  private final Map<String, Matrix> copies = new LinkedHashMap<>();

  WorkTables(Schema schema, ViewNames names, ProcedureSyntax syntax) {
    this.schema = schema;
    this.names = names;
    this.syntax = syntax;
    this.naming = names.dialect().names();
  }

  @Override
  public Matrix declare(String name, Shape shape, Semiring semiring) {
    TableName table = syntax.workName(names.of("work" + (tables.size() + 1)));
    Matrix matrix =
        new Matrix(
            name,
            shape,
            semiring,
            Storage.owned(
                table, shape, naming.rowColumn(), naming.colColumn(), naming.valueColumn()));
    Table entries = new OwnTables(names.dialect(), schema).entries(matrix);
    tables.put(
        matrix, new Table(table, entries.columns(), entries.key(), List.of(), entries.indexes()));
    return matrix;
  }

  @Override
  public boolean isSmall(Term term) {
    return SqlCompiler.plan(term).isLinear();
  }

  Table table(Matrix matrix) {
    return requireNonNull(tables.get(matrix));
  }

  /** Returns the tables, each after those from which it takes the type of a key. */
  List<Table> all() {
    return List.copyOf(tables.values());
  }

  /** Returns the copy of each input, by its name. That of a size is the vector of its keys. */
  Map<String, Matrix> copies() {
    return copies;
  }

  private Matrix copy(String name, Supplier<Shape> shape, Semiring semiring) {
    Matrix copy = copies.get(name);
    if (copy == null) {
      copy = declare(name, shape.get(), semiring);
      copies.put(name, copy);
    }
    return copy;
  }

  private Size copied(Size size) {
    if (size instanceof Size.Keyed keyed && !(keyed.source() instanceof KeyList)) {
      Matrix keys = copy(keyed.name(), () -> new Shape(keyed, new Size.Literal(1)), Semiring.REAL);
      return new Size.Keyed(
          keyed.name(), keys.storage().table(), naming.rowColumn(), keyed.keyType(), true);
    }
    return size;
  }

  @Override
  public Optional<Size> size(String name) {
    return schema.size(name).map(this::copied);
  }

  @Override
  public Optional<Matrix> matrix(String name) {
    return schema
        .matrix(name)
        .map(
            matrix ->
                copy(
                    name,
                    () -> new Shape(copied(matrix.shape().rows()), copied(matrix.shape().cols())),
                    matrix.semiring()));
  }

  @Override
  public Optional<Expression> definition(String name) {
    return schema.definition(name);
  }

  @Override
  public Optional<Statement.Define> function(String name) {
    return schema.function(name);
  }

  @Override
  public Collection<String> sizeNames() {
    return schema.sizeNames();
  }

  @Override
  public Collection<String> matrixNames() {
    return schema.matrixNames();
  }
}
