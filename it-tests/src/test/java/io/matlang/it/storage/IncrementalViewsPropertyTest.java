package io.matlang.it.storage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.testing.Example;
import io.matlang.testing.Instance;
import io.matlang.testing.Ring;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Views of random expressions over bound tables agree with the query after random writes in SQL.
 */
class IncrementalViewsPropertyTest {
  private static final long SEED = Long.getLong("matlang.test.seed", 1);
  private static final Pattern MATRIX =
      Pattern.compile("CREATE MATRIX (\\w+) \\((\\w+), (\\w+)\\) OVER (\\w+)");

  /** What views refuse, and what can fail or round on data that the example was not drawn for. */
  private static final Pattern UNFIT =
      Pattern.compile(
          "\\b(rowtop|indices|int|nat|maxtimes|maxmin|sqrt|log|exp|pow)\\(|/|'(ant|bee|cat)'");

  private record Bound(String table, String rows, String cols, Ring ring) {}

  private final Random random = new Random(SEED);

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void viewsFollowWritesInSql(Scratch scratch) {
    Instance instance =
        scratch.is(TestDatabase.SQLITE)
            ? Instance.random(SEED)
            : Instance.random(SEED, Ring.values());
    List<String> expressions = new ArrayList<>();
    for (Ring ring : instance.rings()) {
      for (Example.Language language : List.of(Example.Language.CORE, Example.Language.FULL)) {
        expressions.add(
            Stream.generate(() -> Example.random(instance, ring, language, 3, random).text())
                .filter(text -> !UNFIT.matcher(text).find())
                .findFirst()
                .orElseThrow());
      }
    }
    Host host = new Host(scratch);
    scratch.sql(
        "CREATE TABLE animals (label VARCHAR(8))", "INSERT INTO animals VALUES ('ant'), ('bee')");
    List<Bound> tables = bind(host, scratch, instance, String.join(" ", expressions));
    tables.forEach(table -> scratch.sql(insertion(table)));
    for (int i = 0; i < expressions.size(); i++) {
      host.run("CREATE MATRIX VIEW plain%d AS %s".formatted(i, expressions.get(i)));
      host.run("CREATE INCREMENTAL MATRIX VIEW h%1$d AS plain%1$d".formatted(i));
    }
    for (int round = 0; round < 3; round++) {
      tables.forEach(table -> scratch.sql(insertion(table), change(table)));
      scratch.sql(
          "DELETE FROM animals WHERE label = " + key("k"),
          "INSERT INTO animals VALUES (%s), (%s), (%s)".formatted(key("k"), key("k"), key("k")));
      for (int i = 0; i < expressions.size(); i++) {
        if (scratch.is(TestDatabase.DUCKDB)) {
          host.run("REFRESH MATRIX VIEW h" + i);
        }
        assertThat(host.run("MATLANG h" + i))
            .as(expressions.get(i))
            .isEqualTo(host.run("MATLANG plain" + i));
      }
    }
    for (int i = 0; i < expressions.size(); i++) {
      assertThat(host.run("CHECK MATRIX h" + i)).as(expressions.get(i)).isEmpty();
    }
  }

  private static List<Bound> bind(Host host, Scratch scratch, Instance instance, String used) {
    List<Bound> tables = new ArrayList<>();
    for (String declaration : instance.declarations()) {
      Matcher matrix = MATRIX.matcher(declaration);
      if (!matrix.matches()) {
        host.run(declaration);
      } else if (used.contains(matrix.group(1))) {
        Bound bound =
            new Bound(
                "t" + tables.size(),
                matrix.group(2),
                matrix.group(3),
                Ring.valueOf(matrix.group(4).toUpperCase(Locale.ROOT)));
        scratch.sql(
            "CREATE TABLE %s (i %s, j %s, x DECIMAL(8, 2))"
                .formatted(bound.table(), type(bound.rows()), type(bound.cols())));
        host.run(
            "%s FROM %s(%s%sx)"
                .formatted(
                    declaration,
                    bound.table(),
                    bound.rows().equals("1") ? "" : "i, ",
                    bound.cols().equals("1") ? "" : "j, "));
        tables.add(bound);
      }
    }
    return tables;
  }

  private static String type(String size) {
    return size.equals("k") ? "VARCHAR(8)" : "INTEGER";
  }

  private String insertion(Bound bound) {
    return Stream.generate(
            () -> "(%s, %s, %s)".formatted(key(bound.rows()), key(bound.cols()), value(bound)))
        .limit(4)
        .collect(joining(", ", "INSERT INTO " + bound.table() + " VALUES ", ""));
  }

  private String change(Bound bound) {
    String some =
        random.nextBoolean() ? " WHERE i = " + key(bound.rows()) : " WHERE x >= " + value(bound);
    return switch (random.nextInt(3)) {
      case 0 -> "DELETE FROM " + bound.table() + some;
      case 1 -> "UPDATE " + bound.table() + " SET x = " + value(bound) + some;
      default -> "UPDATE " + bound.table() + " SET j = " + key(bound.cols()) + some;
    };
  }

  /** Returns a key, now and then one that is NULL or outside its size. */
  private String key(String size) {
    if (random.nextInt(12) == 0) {
      return "NULL";
    }
    return size.equals("k")
        ? List.of("'ant'", "'bee'", "'cat'").get(random.nextInt(3))
        : Integer.toString(1 + random.nextInt(size.equals("n") ? 3 : 2));
  }

  private String value(Bound bound) {
    int odd = random.nextInt(12);
    return odd == 0 ? "NULL" : odd == 1 ? "0" : Double.toString(bound.ring().sample(random));
  }
}
