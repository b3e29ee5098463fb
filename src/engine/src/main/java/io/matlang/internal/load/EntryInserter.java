package io.matlang.internal.load;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.AbstractIterator;
import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.database.Failures;
import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.DecimalSyntax;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.Dml;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.Table;
import io.matlang.internal.dialect.ValueSyntax;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fills a new table from a stream of entries.
 *
 * <p>An entry goes straight in if its position is certainly new. The rest wait in a staging table,
 * from which the database adds them up.
 */
final class EntryInserter implements AutoCloseable {
  private static final int WAITING_ROWS = 50_000;

  private final Database database;
  private final Dialect dialect;
  private final NameSyntax names;
  private final ValueSyntax valueSyntax;

  private final DecimalSyntax decimals;

  private final OwnTables tables;
  private final Matrix matrix;
  private final Table target;
  private final boolean temporary;
  private final Table staging;
  private final List<Axis> axes;
  private final List<Object[]> waiting = new ArrayList<>();
  private final Map<Size, Spellings> spellings = new HashMap<>();
  private long staged;

  /** A key column, in SQL, and its size. */
  private record Axis(String column, Size size) {}

  EntryInserter(
      Database database, OwnTables tables, Matrix matrix, Table target, boolean temporary) {
    this.database = database;
    this.dialect = database.dialect();
    this.names = dialect.names();
    this.valueSyntax = dialect.values();
    this.decimals = dialect.decimals();
    this.tables = tables;
    this.matrix = matrix;
    this.target = target;
    this.temporary = temporary;
    Shape shape = matrix.shape();
    String row = names.rowColumn();
    String col = names.colColumn();

    this.axes =
        List.of(new Axis(names.quote(row), shape.rows()), new Axis(names.quote(col), shape.cols()));
    this.staging =
        Table.heap(
            database.temporaryTables().newName(),
            List.of(
                tables.plainColumn(row, shape.rows().keyType()),
                tables.plainColumn(col, shape.cols().keyType()),
                target.columns().get(2),
                new Table.Typed(names.fold("present"), valueSyntax.indexType())));
  }

  /** Returns the number of entries that the table then has. */
  long addEntries(Iterator<Entry> entries) {
    boolean direct =
        dialect.supports(Capability.ROW_CHANGES) && axes.stream().noneMatch(this::isUsers);
    Positions seen = direct ? new Positions() : null;
    long count = 0;
    while (entries.hasNext()) {
      count +=
          database.load(
              target.name(), target.columnNames(), temporary, new NewEntries(entries, seen));
      stageWaiting();
    }
    return staged == 0 ? count : count + addStaged(count > 0);
  }

  /** The entries that are certainly new, up to where too many others wait. */
  private final class NewEntries extends AbstractIterator<Object[]> {
    private final Iterator<Entry> entries;
    private final @Nullable Positions seen;

    NewEntries(Iterator<Entry> entries, @Nullable Positions seen) {
      this.entries = entries;
      this.seen = seen;
    }

    @Override
    protected Object @Nullable [] computeNext() {
      Semiring semiring = matrix.semiring();
      while (waiting.size() < WAITING_ROWS && entries.hasNext()) {
        Entry entry = entries.next();
        decimals.require(entry.value());
        if (semiring.isZero(entry.value())) {
          if (axes.stream().anyMatch(axis -> tables.isLoaded(axis.size()))) {
            waiting.add(new Object[] {entry.row(), entry.col(), semiring.oneValue(), 0L});
          }
        } else if (seen != null && seen.isNew(entry.row(), entry.col())) {
          return new Object[] {entry.row(), entry.col(), entry.value()};
        } else {
          waiting.add(new Object[] {entry.row(), entry.col(), entry.value(), 1L});
        }
      }
      return endOfData();
    }
  }

  private void stageWaiting() {
    if (!waiting.isEmpty()) {
      if (staged == 0) {
        database.temporaryTables().create(staging);
      }
      respellWaiting();
      staged += database.load(staging.name(), staging.columnNames(), true, waiting.iterator());
      waiting.clear();
    }
  }

  private Spellings spellings(Size.Keyed size) {
    return spellings.computeIfAbsent(size, unused -> new Spellings(database, size));
  }

  private void respellWaiting() {
    for (int i = 0; i < axes.size(); i++) {
      if (isUsers(axes.get(i)) && axes.get(i).size() instanceof Size.Keyed size) {
        Spellings keys = spellings(size);
        for (Object[] entry : waiting) {
          entry[i] = keys.inDatabase(entry[i]);
        }
      }
    }
  }

  /** Adds up the staged entries, and returns by how many the table grew. */
  private long addStaged(boolean someWentStraightIn) {
    database.temporaryTables().analyze(staging.name());
    axes.stream().filter(this::isUsers).forEach(this::requireKeys);
    String table = names.quote(target.name());
    String stage = names.quote(staging.name());
    long moved = 0;
    if (someWentStraightIn) {
      String position = names.quote(names.entryColumns().subList(0, 2));
      String repeated =
          " WHERE (%s) IN (SELECT %s FROM %s WHERE present = 1)"
              .formatted(position, position, stage);
      database.run(
          "INSERT INTO %s SELECT %s, val, 1 FROM %s".formatted(stage, position, table) + repeated);
      moved = database.run(dialect.changes().deleteFrom(target.name()) + repeated);
    }
    try {
      long added =
          database.run(new Dml(dialect).insertFrom(target.name(), target.columnNames(), sums()));
      if (!dialect.tables().enforcesChecks(target)
          && database.count(
                  "SELECT COUNT(*) FROM %s WHERE NOT (%s)"
                      .formatted(
                          table,
                          target.checks().stream()
                              .map(Table.Check::condition)
                              .collect(joining(" AND "))))
              > 0) {
        throw overflow();
      }
      return added - moved;
    } catch (MatlangException e) {
      boolean overflowed =
          e.kind() == MatlangException.Kind.OUT_OF_RANGE
              || Failures.causedBy(e, dialect.errors()::isCheckViolation);
      throw overflowed ? overflow() : e;
    }
  }

  private MatlangException overflow() {
    return new MatlangException(
        MatlangException.Kind.OUT_OF_RANGE,
        "the values of one position of %s add up to more than %s can hold"
            .formatted(Name.spell(matrix.name()), matrix.semiring()));
  }

  /** Returns the query for the staged entries, under the keys as the sizes' tables spell them. */
  private String sums() {
    StringBuilder from = new StringBuilder(names.quote(staging.name()) + " s");
    List<String> keys = new ArrayList<>();
    for (Axis axis : axes) {
      if (isUsers(axis)
          && axis.size() instanceof Size.Keyed size
          && size.keyType() != KeyType.INTEGER) {
        String alias = "k" + keys.size();
        String key = alias + "." + names.quote(size.column());
        from.append(
            " JOIN %s %s ON %s = s.%s"
                .formatted(distinctKeys(size), alias, comparable(key, size), axis.column()));
        keys.add(key);
      } else {
        keys.add("s." + axis.column());
      }
    }
    Semiring semiring = matrix.semiring();
    String value =
        semiring.domain() == Semiring.Domain.BOOLEAN ? "TRUE" : semiring.addition() + "(s.val)";
    return "SELECT %1$s, %2$s FROM %3$s WHERE s.present = 1 GROUP BY %1$s%4$s"
        .formatted(
            String.join(", ", keys),
            value,
            from,
            semiring.hasSubtraction() ? " HAVING " + value + " <> 0" : "");
  }

  private String distinctKeys(Size.Keyed size) {
    return size.unique()
        ? dialect.bindings().source(size.source())
        : "(SELECT DISTINCT %s FROM %s)"
            .formatted(names.quote(size.column()), dialect.bindings().from(size.source()));
  }

  /** A file has a UUID or a date as text. */
  private String comparable(String key, Size.Keyed size) {
    return size.keyType() == KeyType.INTEGER || size.keyType() == KeyType.TEXT
        ? key
        : spellings(size).asText(key);
  }

  private void requireKeys(Axis axis) {
    Size.Keyed size = (Size.Keyed) axis.size();
    String key = "s." + axis.column();
    String select =
        "SELECT MIN(%s), COUNT(DISTINCT %1$s) FROM %s s WHERE NOT %s"
            .formatted(
                key,
                names.quote(staging.name()),
                dialect
                    .inspection()
                    .isAmong(
                        key, size.source(), comparable("k." + names.quote(size.column()), size)));
    Map.Entry<String, Long> unknown =
        database
            .query(
                select,
                List.of(),
                row -> Map.entry(String.valueOf(row.getString(1)), row.getLong(2)))
            .get(0);
    if (unknown.getValue() > 0) {
      String others =
          unknown.getValue() == 1 ? "" : ", and " + (unknown.getValue() - 1) + " more are not";
      throw Diagnostic.of(
              MatlangException.Kind.DATA,
              "'%s' is no key of %s%s"
                  .formatted(Diagnostic.abbreviate(unknown.getKey()), size, others))
          .help(size.whereabouts())
          .error();
    }
  }

  /** Gives each loaded size the keys that came with the entries. */
  void addKeys() {
    for (Size each : axes.stream().map(Axis::size).filter(tables::isLoaded).distinct().toList()) {
      Size.Keyed size = (Size.Keyed) each;
      List<String> sources = new ArrayList<>();
      for (Axis axis : axes.stream().filter(axis -> axis.size().equals(size)).toList()) {
        for (Table source : staged == 0 ? List.of(target) : List.of(target, staging)) {
          sources.add(
              "SELECT DISTINCT %s AS label FROM %s"
                  .formatted(axis.column(), names.quote(source.name())));
        }
      }

      String known =
          "SELECT %s FROM %s".formatted(names.quote(size.column()), names.quote(size.table()));
      database.run(
          new Dml(dialect)
              .insertFrom(
                  size.table(),
                  List.of(size.column()),
                  "SELECT label FROM ("
                      + String.join(" UNION ", sources)
                      + ") given EXCEPT "
                      + known));
      dialect.temporaries().analyzeTemporary(size.table()).ifPresent(database::run);
    }
  }

  /** Whether the keys of an axis are in a table of the user's. */
  private boolean isUsers(Axis axis) {
    return axis.size() instanceof Size.Keyed && !tables.isLoaded(axis.size());
  }

  @Override
  public void close() {
    database.temporaryTables().drop(staging.name());
  }
}
