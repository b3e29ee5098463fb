package io.matlang.internal.types;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schema encoding of a matrix: a binary, unary or nullary relation with an optional value.
 *
 * <p>Names are exact. A key column is null for a unit dimension, also if the table has one. Without
 * a value column each row counts as one. What is not guaranteed, the generated SQL enforces.
 */
public record Storage(
    RowSource source,
    @Nullable String rowColumn,
    @Nullable String colColumn,
    @Nullable String valueColumn,
    Set<Guarantee> guarantees) {

  /** What the table's constraints prove. */
  public enum Guarantee {
    /** No two rows have the same key. */
    UNIQUE_KEYS,
    /** The row column is never NULL and never outside its size. */
    ROWS_IN_SIZE,
    COLS_IN_SIZE,
    /** The value column has the semiring's SQL type. */
    TYPED_VALUES,
    /** Every value belongs to the semiring, and none is NULL or its zero. */
    ENTRIES_ONLY,
    /** None of a wide table's columns is NULL. */
    FULL_ROWS,
    /** There is no column for a unit dimension, as in a view that names its columns. */
    NO_OTHER_COLUMNS;

    /** What holds for a table that matlang made. */
    public static final ImmutableSet<Guarantee> OWNED =
        Sets.immutableEnumSet(EnumSet.range(UNIQUE_KEYS, ENTRIES_ONLY));
  }

  public Storage {
    guarantees = Set.copyOf(guarantees);
  }

  /** Returns the storage in a table that matlang made, whose constraints guarantee everything. */
  public static Storage owned(TableName table, Shape shape, String row, String col, String value) {
    return new Storage(
        table,
        shape.rows().isUnit() ? null : row,
        shape.cols().isUnit() ? null : col,
        value,
        Guarantee.OWNED);
  }

  /**
   * Returns the storage that reads through a binding, or the table itself if that will do.
   *
   * @param columns the exact names {@code row}, {@code col} and {@code val}
   */
  public static Storage of(
      Binding binding, Shape shape, List<String> columns, Set<Guarantee> guarantees) {
    boolean plain = binding.isPlain();
    Iterator<String> keys =
        plain ? binding.keys().stream().map(Binding.Field::text).iterator() : columns.iterator();
    return new Storage(
        plain ? binding.table() : binding,
        shape.rows().isUnit() ? null : keys.next(),
        shape.cols().isUnit() ? null : keys.next(),
        binding.values().isEmpty() ? null : plain ? binding.values().get(0).text() : columns.get(2),
        guarantees);
  }

  public TableName table() {
    return source.table();
  }

  /**
   * Returns the column of each dimension that is not the unit, and that of the value if there is
   * one.
   */
  public List<String> columns() {
    return Stream.of(rowColumn, colColumn, valueColumn).filter(Objects::nonNull).toList();
  }

  /** Returns what is read from each row of the table. */
  public Binding binding() {
    return source instanceof Binding binding
        ? binding
        : Binding.ofColumns(
            table(),
            Stream.of(rowColumn, colColumn).filter(Objects::nonNull).toList(),
            valueColumn);
  }

  public Storage in(TableName other) {
    return new Storage(source.in(other), rowColumn, colColumn, valueColumn, guarantees);
  }

  public boolean has(Guarantee guarantee) {
    return guarantees.contains(guarantee);
  }
}
