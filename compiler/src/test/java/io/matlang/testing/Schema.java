package io.matlang.testing;

import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.From;
import io.matlang.internal.syntax.Lexicon;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import io.matlang.semiring.Semiring;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Declarations read from {@code CREATE} statements, for tests that need no database. */
public final class Schema implements Declarations {
  /** Square matrices, vectors and a scalar over the reals, and a few of other kinds. */
  public static final Schema STANDARD =
      of(
          """
          CREATE SIZE n = 1000;  CREATE SIZE m = 20;  CREATE SIZE city FROM cities(name);
          CREATE MATRIX A (n, n);  CREATE MATRIX B (n, n);  CREATE MATRIX C (n, n);
          CREATE MATRIX R (n, m);  CREATE MATRIX F (city, city);
          CREATE MATRIX u (n, 1);  CREATE MATRIX v (n, 1);  CREATE MATRIX w (n, 1);
          CREATE MATRIX q (1, m);  CREATE MATRIX s (1, 1);
          CREATE MATRIX D (n, n) OVER minplus;  CREATE MATRIX G (n, n) OVER bool;
          CREATE MATRIX VIEW Outer AS u * v';
          """);

  private final Map<String, Size> sizes = new LinkedHashMap<>();
  private final Map<String, Matrix> matrices = new LinkedHashMap<>();
  private final Map<String, Expression> definitions = new HashMap<>();

  private Schema() {}

  /** Reads sizes, matrices and plain views. The keys of a keyed size are texts. */
  public static Schema of(String statements) {
    Schema schema = new Schema();
    Parser parser = new Parser(new Source("schema", statements), Lexicon.of());
    for (Optional<Statement> next = parser.next(); next.isPresent(); next = parser.next()) {
      schema.declare((Statement.Create) next.get());
    }
    return schema;
  }

  public static Schema of(Instance instance) {
    return of(String.join(";", instance.declarations()));
  }

  public static Expression parse(String program) {
    return Parser.program(new Source("query", program)).expression();
  }

  public Scope scope() {
    return Scope.of(this, Semiring.REAL);
  }

  public Term check(String program) {
    return TypeChecker.check(parse(program), scope());
  }

  public Rule lower(String program) {
    return Lowering.lower(check(program));
  }

  private void declare(Statement.Create create) {
    String name = create.name().text();
    if (create instanceof Statement.CreateSize size) {
      sizes.put(name, new Size.Numbered(name, scope().count(size.count(), "a size")));
    } else if (create instanceof Statement.CreateKeyedSize size) {
      String column = size.keys().fields().get(0).sql();
      sizes.put(name, new Size.Keyed(name, table(size.keys()), column, KeyType.TEXT, false));
    } else if (create instanceof Statement.CreateMatrix matrix) {
      Shape shape = new Shape(scope().size(matrix.rows()), scope().size(matrix.cols()));
      Semiring semiring =
          matrix.semiring() == null
              ? Semiring.REAL
              : Semiring.named(matrix.semiring().text()).orElseThrow();
      Storage storage =
          matrix.binding() == null ? owned(name, shape) : bound(matrix.binding(), shape);
      matrices.put(name, new Matrix(name, shape, semiring, storage));
    } else {
      Expression value = ((Statement.CreateView) create).value();
      Term term = TypeChecker.check(value, scope());
      matrices.put(
          name, new Matrix(name, term.shape(), term.semiring(), owned(name, term.shape())));
      definitions.put(name, value);
    }
  }

  private static Storage owned(String name, Shape shape) {
    return Storage.owned(TableName.of(name.toLowerCase(Locale.ROOT)), shape, "row", "col", "val");
  }

  private static Storage bound(From binding, Shape shape) {
    Iterator<String> columns =
        binding.fields().stream().map(field -> field.column().text()).iterator();
    String row = shape.rows().isUnit() ? null : columns.next();
    String col = shape.cols().isUnit() ? null : columns.next();
    return new Storage(
        table(binding), row, col, columns.hasNext() ? columns.next() : null, Set.of());
  }

  private static TableName table(From columns) {
    return new TableName(columns.table().stream().map(Name::text).toList());
  }

  @Override
  public Optional<Size> size(String name) {
    return Optional.ofNullable(sizes.get(name));
  }

  @Override
  public Optional<Matrix> matrix(String name) {
    return Optional.ofNullable(matrices.get(name));
  }

  @Override
  public Optional<Expression> definition(String name) {
    return Optional.ofNullable(definitions.get(name));
  }

  @Override
  public Collection<String> sizeNames() {
    return sizes.keySet();
  }

  @Override
  public Collection<String> matrixNames() {
    return matrices.keySet();
  }
}
