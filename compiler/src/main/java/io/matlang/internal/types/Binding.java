package io.matlang.internal.types;

import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entries that are computed from each row of a table. As a relation it has the columns {@code row}
 * and {@code col} for as many keys as there are, and then {@code val} if it has a value.
 *
 * @param keys the keys that a row gives, without the one over which it is spread
 * @param values none if each row counts as one, and several only for {@link Columns}
 * @param reads the columns of the table that the fields name
 */
public record Binding(
    TableName table,
    List<Field> keys,
    List<Field> values,
    @Nullable Spread spread,
    @Nullable Field filter,
    List<String> reads)
    implements RowSource {

  /**
   * A column, or the database's own SQL over the row.
   *
   * @param text the exact name of the column, or the SQL
   * @param conversion SQL around {@code {0}} that gives it the type or the collation that it needs
   */
  public record Field(String text, boolean isColumn, String conversion) {
    public static final String AS_IT_IS = "{0}";

    public static Field column(String name) {
      return new Field(name, true, AS_IT_IS);
    }

    public static Field expression(String sql) {
      return new Field(sql, false, AS_IT_IS);
    }

    public boolean isConverted() {
      return !conversion.equals(AS_IT_IS);
    }

    public Field asWritten() {
      return new Field(text, isColumn, AS_IT_IS);
    }

    /** Returns this field with one more conversion around it. */
    public Field converted(String template) {
      return new Field(text, isColumn, template.replace(AS_IT_IS, conversion));
    }

    /** Returns it as messages name it. */
    public String describe() {
      return isColumn ? "the column " + Name.spell(text) : Diagnostic.abbreviate(text);
    }
  }

  /** How one row gives an entry for each of several keys of the last dimension. */
  public sealed interface Spread {
    long width();

    /** Whether one of a row's values is found without reading the others. */
    boolean isAddressable();
  }

  /** One value for each of these keys, which are texts or indices. */
  public record Columns(List<Object> keys) implements Spread {
    public Columns {
      keys = List.copyOf(keys);
    }

    @Override
    public long width() {
      return keys.size();
    }

    @Override
    public boolean isAddressable() {
      return true;
    }
  }

  /**
   * The one value is an array of this length.
   *
   * @param isExact whether its elements must not pass through doubles
   */
  public record Array(long width, boolean isAddressable, boolean isExact) implements Spread {}

  public Binding {
    keys = List.copyOf(keys);
    values = List.copyOf(values);
    reads = List.copyOf(reads);
  }

  /** Returns the binding that only picks some columns. */
  public static Binding ofColumns(TableName table, List<String> keys, @Nullable String value) {
    return new Binding(
        table,
        keys.stream().map(Field::column).toList(),
        Stream.ofNullable(value).map(Field::column).toList(),
        null,
        null,
        Stream.concat(keys.stream(), Stream.ofNullable(value)).distinct().toList());
  }

  @Override
  public Binding in(TableName other) {
    return new Binding(other, keys, values, spread, filter, reads);
  }

  /** Returns the keys, the values and the filter. */
  public List<Field> fields() {
    return Stream.of(keys.stream(), values.stream(), Stream.ofNullable(filter))
        .flatMap(each -> each)
        .toList();
  }

  /** Whether it was declared by naming columns, and nothing else. */
  public boolean picksColumns() {
    return spread == null && filter == null && fields().stream().allMatch(Field::isColumn);
  }

  /** Whether its table can stand for it. */
  public boolean isPlain() {
    return picksColumns() && fields().stream().noneMatch(Field::isConverted);
  }
}
