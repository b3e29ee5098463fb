package io.matlang.internal.catalog;

import io.matlang.error.MatlangException;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Ddl;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One named thing in a schema. Sizes and matrices share one set of names. */
public sealed interface Declaration {
  /** What a declaration is. The catalog stores the label, so none may ever change. */
  enum Kind {
    NUMBERED_SIZE("numbered size"),
    /** A size whose keys are in a table of the user's. */
    KEYED_SIZE("keyed size"),
    /** A size whose keys are in a table that {@code LOAD} made. */
    LOADED_SIZE("loaded size"),
    /** A size whose keys are the names in the {@code COLUMNS} of a binding. */
    LISTED_SIZE("listed size"),
    TABLE("table"),
    BOUND("bound"),
    VIEW("view"),
    INCREMENTAL_VIEW("incremental view"),
    MATERIALIZED_VIEW("materialized view"),
    FUNCTION("function");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    public boolean isSize() {
      return this == NUMBERED_SIZE
          || this == KEYED_SIZE
          || this == LOADED_SIZE
          || this == LISTED_SIZE;
    }

    public boolean isView() {
      return isSqlView() || this == MATERIALIZED_VIEW;
    }

    /** Whether the database knows it as a view, and not as a table. */
    public boolean isSqlView() {
      return this == VIEW || this == INCREMENTAL_VIEW;
    }

    /** Returns what messages call it. */
    public String noun() {
      return isSize()
          ? "size"
          : isView() ? "matrix view" : this == FUNCTION ? "matrix function" : "matrix";
    }
  }

  /**
   * Something that a view adds to the database beside its SQL view or its table.
   *
   * @param type such as {@code table}, {@code trigger} or {@code function}
   * @param on the table that a trigger is on
   */
  record Part(String type, TableName name, @Nullable TableName on) {
    public Addition.Type kind() {
      return Addition.Type.valueOf(type.toUpperCase(Locale.ROOT));
    }

    /** Returns the statements that drop it, if it is there. */
    public List<String> dropping(Dialect dialect) {
      return switch (kind()) {
        case TABLE -> List.of(new Ddl(dialect).dropTable(name));
        case VIEW -> List.of(new Ddl(dialect).dropView(name));
        default -> dialect.triggers().orElseThrow().drop(kind(), name);
      };
    }
  }

  String name();

  Kind kind();

  /** Returns the statement that declares it, in its canonical spelling. */
  String definition();

  /** Returns the names of the declarations that it needs. */
  Set<String> uses();

  /** Returns the table or view that matlang made for it, and drops with it. */
  Optional<TableName> ownTable();

  /** Returns it as messages name it, as in {@code matrix 'A'}. */
  default String describe() {
    return kind().noun() + " '" + name() + "'";
  }

  /** Returns it with its tables, and those of its sizes, under other names. */
  default Declaration withTables(UnaryOperator<TableName> rename) {
    UnaryOperator<Size> sizes =
        size ->
            size instanceof Size.Keyed keyed && !(keyed.source() instanceof KeyList)
                ? new Size.Keyed(
                    keyed.name(),
                    keyed.source().in(rename.apply(keyed.table())),
                    keyed.column(),
                    keyed.keyType(),
                    keyed.unique())
                : size;
    if (this instanceof OfSize size) {
      return new OfSize(name(), kind(), definition(), sizes.apply(size.size), size.inspected);
    } else if (this instanceof OfMatrix old) {
      return old.withSizes(sizes)
          .withStorage(old.matrix.storage().in(rename.apply(old.matrix.storage().table())))
          .withParts(
              old.parts.stream()
                  .map(
                      part ->
                          new Part(
                              part.type,
                              rename.apply(part.name),
                              part.on == null ? null : rename.apply(part.on)))
                  .toList());
    }
    return this;
  }

  /** Returns the table that it reads or is stored in, if it has one. */
  default Optional<TableName> table() {
    if (this instanceof OfSize size && size.size instanceof Size.Keyed keyed) {
      return Optional.of(keyed.table()).filter(unused -> kind() != Kind.LISTED_SIZE);
    }
    return this instanceof OfMatrix matrix
        ? Optional.of(matrix.matrix.storage().table())
        : Optional.empty();
  }

  /** Returns the columns of its SQL view, if it is a view that names them. */
  default List<String> namedColumns() {
    return this instanceof OfMatrix view
            && view.matrix.storage().has(Storage.Guarantee.NO_OTHER_COLUMNS)
        ? view.matrix.storage().columns()
        : List.of();
  }

  /** Returns all that matlang made for it, in the order of creation. */
  default List<Part> objects() {
    Stream<Part> parts = this instanceof OfMatrix matrix ? matrix.parts.stream() : Stream.empty();
    Addition.Type type = kind().isSqlView() ? Addition.Type.VIEW : Addition.Type.TABLE;
    Stream<Part> own = ownTable().stream().map(table -> new Part(type.label(), table, null));
    return (kind().isSqlView() ? Stream.concat(parts, own) : Stream.concat(own, parts)).toList();
  }

  /**
   * A named size.
   *
   * @param inspected whether what it says of a user's table was read from the database
   */
  record OfSize(String name, Kind kind, String definition, Size size, boolean inspected)
      implements Declaration {
    @Override
    public Set<String> uses() {
      return Set.of();
    }

    @Override
    public Optional<TableName> ownTable() {
      return kind == Kind.LOADED_SIZE ? Optional.of(((Size.Keyed) size).table()) : Optional.empty();
    }
  }

  /**
   * A matrix or a matrix view.
   *
   * @param expression what a view shows, which names only declarations
   * @param basis the facts of users' tables on which the stored SQL of a view counts
   * @param inspected whether what it says of a user's table was read from the database
   */
  record OfMatrix(
      Kind kind,
      String definition,
      Matrix matrix,
      @Nullable Expression expression,
      Set<String> uses,
      List<Part> parts,
      Set<String> basis,
      boolean inspected)
      implements Declaration {
    public OfMatrix {
      Set<String> all = new TreeSet<>(uses);
      for (Size size : List.of(matrix.shape().rows(), matrix.shape().cols())) {
        nameOf(size).ifPresent(all::add);
      }
      uses = Collections.unmodifiableSet(all);
      parts = List.copyOf(parts);
      basis = Collections.unmodifiableSet(new TreeSet<>(basis));
    }

    @Override
    public String name() {
      return matrix.name();
    }

    @Override
    public Optional<TableName> ownTable() {
      return kind == Kind.BOUND ? Optional.empty() : Optional.of(matrix.storage().table());
    }

    public OfMatrix withParts(List<Part> added) {
      return new OfMatrix(kind, definition, matrix, expression, uses, added, basis, inspected);
    }

    public OfMatrix withBasis(Set<String> facts) {
      return new OfMatrix(kind, definition, matrix, expression, uses, parts, facts, inspected);
    }

    OfMatrix withStorage(Storage storage) {
      return with(new Matrix(name(), matrix.shape(), matrix.semiring(), storage));
    }

    OfMatrix withSizes(UnaryOperator<Size> sizes) {
      Shape shape =
          new Shape(sizes.apply(matrix.shape().rows()), sizes.apply(matrix.shape().cols()));
      return with(new Matrix(name(), shape, matrix.semiring(), matrix.storage()));
    }

    private OfMatrix with(Matrix other) {
      return new OfMatrix(kind, definition, other, expression, uses, parts, basis, inspected);
    }
  }

  /** A matrix over a semiring that this class path lacks. It keeps its name and what it needs. */
  record Foreign(String name, Kind kind, String definition, Set<String> uses, String semiring)
      implements Declaration {
    @Override
    public Optional<TableName> ownTable() {
      return Optional.empty();
    }

    public MatlangException unusable() {
      return new MatlangException(
          MatlangException.Kind.UNKNOWN_NAME,
          describe()
              + " is over the semiring '"
              + semiring
              + "', whose provider is not on the class path");
    }
  }

  /** A function, under a name such as {@code f()}, so that a matrix may be called {@code f} too. */
  record OfFunction(Statement.Define function, String definition, Set<String> uses)
      implements Declaration {
    @Override
    public String name() {
      return function.name().asFunction().text();
    }

    @Override
    public Kind kind() {
      return Kind.FUNCTION;
    }

    @Override
    public Optional<TableName> ownTable() {
      return Optional.empty();
    }
  }

  /** Returns the name of a size, unless it is a bare number. */
  static Optional<String> nameOf(Size size) {
    if (size instanceof Size.Numbered numbered) {
      return Optional.of(numbered.name());
    }
    return size instanceof Size.Keyed keyed ? Optional.of(keyed.name()) : Optional.empty();
  }
}
