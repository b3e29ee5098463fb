package io.matlang.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import io.matlang.internal.algebra.DerivedScan;
import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.types.Binding;
import io.matlang.internal.types.KeyList;
import io.matlang.internal.types.RowSource;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the relations that matrices and sizes are read from. Each is one line of SQL. */
public class BindingSyntax extends DialectPart {
  private static final Pattern MAY_FAIL = Pattern.compile("[/%(:]");

  public BindingSyntax(Dialect dialect) {
    super(dialect);
  }

  /** Returns a table's name, or else a query in brackets, which needs an alias. */
  public final String source(RowSource source) {
    if (source instanceof Binding binding) {
      return "(" + entries(binding, names.quote(binding.table()), List.of()) + ")";
    } else if (source instanceof KeyList list) {
      return constants(
          List.of(names.rowColumn()),
          list.keys().stream().map(key -> List.of(label(key))).toList());
    }
    return names.quote(source.table());
  }

  /** Returns a relation as all that follows {@code FROM}. */
  public final String from(RowSource source) {
    return source(source) + (source instanceof TableName ? "" : " bound");
  }

  /**
   * Returns the query for a binding's entries among some rows.
   *
   * @param from an item of {@code FROM} that goes by the name of the table, and has at least the
   *     columns that the binding reads
   * @param carried further columns of it, which each entry gets too
   */
  public final String entries(Binding binding, String from, List<String> carried) {
    Binding.Spread spread = binding.spread();
    String rows = rows(binding, from, values(binding), carried, conditions(binding));
    if (spread == null) {
      return rows;
    }
    String key = names.quote(names.entryColumns().get(binding.keys().size()));
    List<String> kept =
        Stream.concat(keyColumns(binding).stream(), carried.stream())
            .map(column -> "wide." + names.quote(column))
            .toList();
    String wide = "(" + rows + ") AS wide";
    if (spread instanceof Binding.Array array) {
      ArraySyntax.Elements elements =
          dialect.arrays().elements("wide." + names.quote(valueColumns(binding).get(0)), array);
      return select(kept, elements.index() + " AS " + key, elements.value() + " AS val")
          + " FROM "
          + wide
          + elements.join();
    }

    List<Object> keys = ((Binding.Columns) spread).keys();
    List<String> values = valueColumns(binding);
    List<List<String>> places = new ArrayList<>();
    StringBuilder value = new StringBuilder("CASE listed.place");
    for (int place = 1; place <= keys.size(); place++) {
      places.add(List.of(Integer.toString(place), key(keys.get(place - 1))));
      value
          .append(" WHEN ")
          .append(place)
          .append(" THEN wide.")
          .append(names.quote(values.get(place - 1)));
    }
    return "%s FROM %s CROSS JOIN %s AS listed"
        .formatted(
            select(kept, "listed.label AS " + key, value + " END AS val"),
            wide,
            constants(List.of(names.fold("place"), names.fold("label")), places));
  }

  private static String select(List<String> first, String... more) {
    return Stream.concat(first.stream(), Stream.of(more)).collect(joining(", ", "SELECT ", ""));
  }

  /** Returns a query with one row for each of the table's, and the {@link #valueColumns}. */
  public final String rows(Binding binding) {
    return rows(
        binding, names.quote(binding.table()), values(binding), List.of(), conditions(binding));
  }

  private List<String> conditions(Binding binding) {
    Optional<String> filter = Optional.ofNullable(binding.filter()).map(this::sql);
    List<String> conditions = new ArrayList<>(filter.stream().toList());
    if (binding.spread() instanceof Binding.Array array) {
      String broken =
          Stream.concat(filter.stream(), Stream.of(isMisshapen(binding))).collect(joining(" AND "));
      conditions.add(
          // A planner expects nearly all rows to pass an inequality, as they do.
          "CASE WHEN %s THEN %s ELSE 1 END <> 0"
              .formatted(
                  broken,
                  dialect
                      .queries()
                      .failure(misshapen(binding, array) + Primitive.FAILURE_END, "1")));
    }
    return conditions;
  }

  private List<String> values(Binding binding) {
    return Streams.zip(
            binding.values().stream(),
            valueColumns(binding).stream(),
            (value, name) -> guarded(value, binding.filter()) + " AS " + names.quote(name))
        .toList();
  }

  private String rows(
      Binding binding,
      String from,
      List<String> values,
      List<String> carried,
      List<String> conditions) {
    List<String> columns = new ArrayList<>();
    Streams.forEachPair(
        binding.keys().stream(),
        keyColumns(binding).stream(),
        (key, name) -> columns.add(sql(key) + " AS " + names.quote(name)));
    columns.addAll(values);
    carried.forEach(column -> columns.add(names.quote(column)));
    return "SELECT %s FROM %s%s"
        .formatted(
            columns.isEmpty() ? "1 AS one" : String.join(", ", columns),
            from,
            conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
  }

  /**
   * Returns the {@link #rows} of an array's binding without their test, for a caller that makes it.
   */
  public final String untestedRows(Binding binding) {
    return rows(
        binding,
        names.quote(binding.table()),
        values(binding),
        List.of(),
        Stream.ofNullable(binding.filter()).map(this::sql).toList());
  }

  /** Returns a query in brackets with a row's key, and then a column for each value or element. */
  public final String columns(Binding binding) {
    if (!(binding.spread() instanceof Binding.Array array)) {
      return "(" + rows(binding) + ")";
    }
    List<String> keys = keyColumns(binding).stream().map(names::quote).toList();
    String value = names.quote(valueColumns(binding).get(0));
    String[] elements =
        LongStream.rangeClosed(1, array.width())
            .mapToObj(
                index -> dialect.arrays().element("packed." + value, index) + " AS val" + index)
            .toArray(String[]::new);
    return "(%s FROM (%s) AS packed)"
        .formatted(select(keys, elements), dialect.arrays().settled(rows(binding), keys, value));
  }

  /**
   * Whether a pass over a wide table reads its constants faster from subqueries than from a joined
   * row.
   */
  public boolean prefersScalarQueries() {
    return false;
  }

  /** Returns what only a dialect can write of a scan, as a query in brackets. */
  public final String source(DerivedScan scan) {
    if (scan.content() instanceof DerivedScan.Constants constants) {
      return constants(
          scan.getRowType().getFieldNames(),
          constants.rows().stream().map(row -> row.stream().map(this::key).toList()).toList());
    }
    return scan.content() instanceof DerivedScan.Columns wide
        ? columns(wide.binding())
        : source(((DerivedScan.Entries) scan.content()).source());
  }

  /** Returns an array's binding without the rows on which it fails. */
  public final Binding withWholeArrays(Binding binding) {
    String whole =
        Stream.concat(
                Stream.ofNullable(binding.filter()).map(this::sql),
                Stream.of("NOT (" + isMisshapen(binding) + ")"))
            .collect(joining(" AND "));
    return new Binding(
        binding.table(),
        binding.keys(),
        binding.values(),
        binding.spread(),
        Binding.Field.expression(whole),
        binding.reads());
  }

  private String isMisshapen(Binding binding) {
    return dialect
        .arrays()
        .isMisshapen(sql(binding.values().get(0)), requireNonNull(binding.spread()).width());
  }

  private static String misshapen(Binding binding, Binding.Array array) {
    Binding.Field field = binding.values().get(0);
    String place =
        binding.table().simpleName() + (field.isColumn() ? "(" + field.text() + ")" : "");
    return "an array in %s does not have the length %d, or holds what is no number: CHECK MATRIX lists it"
        .formatted(place.replaceAll("[^\\w ()]", "_"), array.width());
  }

  /** A database may test a value before the filter that would have kept it from failing. */
  private String guarded(Binding.Field value, Binding.@Nullable Field filter) {
    return filter != null && !value.isColumn() && MAY_FAIL.matcher(value.text()).find()
        ? "CASE WHEN %s THEN %s END".formatted(sql(filter), sql(value))
        : sql(value);
  }

  public final List<String> keyColumns(Binding binding) {
    return names.entryColumns().subList(0, binding.keys().size());
  }

  /** Returns the names of the values in {@link #rows}. */
  public final List<String> valueColumns(Binding binding) {
    return binding.spread() == null
        ? Collections.nCopies(binding.values().size(), names.valueColumn())
        : IntStream.rangeClosed(1, binding.values().size())
            .mapToObj(place -> names.fold("val" + place))
            .toList();
  }

  /** Returns a field in a form that needs no brackets. */
  public final String sql(Binding.Field field) {
    String written = field.isColumn() ? names.quote(field.text()) : "(" + field.text() + ")";
    return field.conversion().replace(Binding.Field.AS_IT_IS, written);
  }

  /** Returns one of the keys of {@link Binding.Columns}. */
  public final String key(Object key) {
    return key instanceof String text
        ? label(text)
        : dialect.queries().template(Primitive.WIDEN).orElseThrow().replace("{0}", key.toString());
  }

  /** Returns a text that compares like a column of {@link ValueSyntax#labelType}. */
  protected String label(String text) {
    return dialect.values().asText(dialect.values().textLiteral(text));
  }

  /** Returns a query in brackets for some rows of constants. */
  public String constants(List<String> columns, List<List<String>> rows) {
    return "(SELECT * FROM (%s) AS constants (%s))".formatted(rowList(rows), names.quote(columns));
  }

  protected static String rowList(List<List<String>> rows) {
    return rows.stream()
        .map(row -> "(" + String.join(", ", row) + ")")
        .collect(joining(", ", "VALUES ", ""));
  }
}
