package io.matlang.internal.trigger;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.delta.Node;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.sql.ScalarWriter;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Keeps a semiring's sum in counters, from which a term can be taken away without a trace.
 *
 * <p>A number is an integer times a power of two, with one exponent for every factor of 256. The
 * integers of each exponent are added in two halves, {@code high} and {@code low}, which hold 2^31
 * terms without overflow. So the counters depend only on the terms that are there now, and are all
 * zero when there is none.
 *
 * <p>For a minimum, the copies of each value are counted, and an index yields the least. A maximum
 * does the same with the negated values, because not every database reads an index backwards. A
 * value is there while its count is positive: the count is negative if the row that took the value
 * away was folded before the one that brought it.
 */
final class Tally {
  /** More than the exponents that doubles can have. */
  static final int EXPONENTS = 270;

  private static final long HALF = 1L << 31;

  /**
   * Keeps the borders between exponents away from the numbers that occur, where logarithms that
   * differ in their last bit would choose differently.
   */
  private static final double OFFSET = 0.0377;

  private static final double PER_EXPONENT = 1 / StrictMath.log(256);

  private final MaintenanceSyntax syntax;
  private final Node node;
  private final List<String> keys;
  private final List<String> columns;

  Tally(MaintenanceSyntax syntax, NodeTables layout, Node node) {
    this.syntax = syntax;
    this.node = node;
    this.keys = layout.keys(node);
    this.columns = layout.columns(node);
  }

  static boolean isSum(Node node) {
    return !node.semiring().isIdempotent();
  }

  /** Returns the test that the value in {@code t} is an entry, where one is needed. */
  static List<String> isEntry(Node node) {
    Semiring semiring = node.semiring();
    return node.isValued() && semiring.zero() == 0 && semiring.domain() != Semiring.Domain.BOOLEAN
        ? List.of("t.val <> 0")
        : List.of();
  }

  /** Returns the counters of some terms. */
  String counters(List<String> terms) {
    String rows = Select.all(terms);
    if (!isSum(node)) {
      String from =
          isNegated()
              ? Select.all(
                  List.of(
                      Select.of(
                          Select.with(keys, "0 - val AS val", "copies"), List.of(rows), List.of())))
              : rows;
      return Select.sums(columns, Map.of("copies", "t.copies"), from, isEntry(node));
    }
    return Select.sums(
        Select.with(keys, "exponent"), halves(), digits(rows, syntax::once), List.of());
  }

  /** Returns some rows as the relation {@code t}, with an exponent and digits for each value. */
  String digits(String rows, UnaryOperator<String> once) {
    if (isReal()) {
      String bucket =
          syntax.toInteger(
              "FLOOR(LN(ABS(val)) * " + real(PER_EXPONENT) + " + " + real(OFFSET) + ")");
      String exponent =
          syntax.dialect().values().extreme(false, "8 * " + bucket + " - 53", "-1074");
      String scaled = layer(once, rows, isEntry(node), "val", exponent + " AS exponent");
      return layer(
          once,
          scaled,
          List.of(),
          "exponent",
          syntax.toInteger("val / " + power("exponent")) + " AS digits");
    }
    return layer(once, rows, List.of(), "0 AS exponent", "val AS digits");
  }

  /** Returns what a row of {@link #digits} adds to each counter. */
  Map<String, String> halves() {
    String low = "(digits %% %1$d + %1$d) %% %1$d".formatted(HALF);
    Map<String, String> halves = new LinkedHashMap<>();
    if (isDecimal(node)) {
      halves.put("high", "copies * digits");
      halves.put("low", "0");
      return halves;
    }
    halves.put("high", "copies * " + syntax.toInteger("(digits - " + low + ") / " + HALF));
    halves.put("low", "copies * (" + low + ")");
    return halves;
  }

  /** Decimals add exactly as they are, so {@code high} holds their sum. */
  static boolean isDecimal(Node node) {
    return node.semiring().domain() == Semiring.Domain.DECIMAL;
  }

  /** Gives a sum of one of the counters its type. */
  String counter(String name, String sum) {
    return isDecimal(node) && name.equals("high") ? sum : syntax.toInteger(sum);
  }

  /** With two doubles, no function that a user defines is a better match. */
  private String power(String exponent) {
    return "POWER(" + real(2) + ", " + primitive(Primitive.TO_REAL, exponent) + ")";
  }

  private String layer(
      UnaryOperator<String> once, String from, List<String> conditions, String... computed) {
    return Select.all(
        List.of(
            once.apply(
                Select.of(
                    Select.with(Select.with(keys, "copies"), computed),
                    List.of(from),
                    conditions))));
  }

  /** Returns the groups that have a row in a relation, as {@code k}. */
  String groups(String relation) {
    return "(SELECT DISTINCT "
        + (keys.isEmpty() ? "1 AS one" : String.join(", ", keys))
        + " FROM "
        + relation
        + " AS t) AS k";
  }

  /** Returns the entries of those groups, in the columns of the node's table. */
  String entries(String groups, Reading reading) {
    List<String> group = Select.qualified("k", keys);
    String tally = reading.tally(node);
    List<String> from = List.of(groups, reading.join(tally, "s", String.join(" AND ", inGroup())));
    if (!node.isValued()) {
      return reading.finish(
          Select.of(Select.with(group, "1 AS copies"), from, List.of("s.copies > 0")));
    }
    String totals =
        isSum(node)
            ? reading.finish(
                Select.of(Select.with(group, sum() + " AS val"), from, List.of())
                    + "\nGROUP BY "
                    + (keys.isEmpty() ? "k.one" : String.join(", ", group)))
            : syntax.once(
                Select.of(
                    Select.with(group, least(reading, List.of()) + " AS val"),
                    List.of(groups),
                    List.of()));
    String value = isNegated() ? valueOf("t.val") + " AS val" : "t.val";
    return Select.of(
        Select.with(Select.qualified("t", keys), value, "1 AS copies"),
        List.of(Select.all(List.of(totals))),
        List.of(isSum(node) ? "t.val <> 0" : "t.val IS NOT NULL"));
  }

  /** Returns the conditions that a row of {@code s} is in the group {@code k}. */
  List<String> inGroup() {
    return keys.stream().map(key -> "s." + key + " = k." + key).toList();
  }

  /**
   * Returns a subquery for the least counted value in the group {@code k} that passes some tests.
   */
  String least(Reading reading, List<String> tests) {
    List<String> from = List.of(reading.tally(node) + " AS s");
    List<String> conditions = new ArrayList<>(Select.with(inGroup(), "s.copies > 0"));
    conditions.addAll(tests);
    return reading.subquery(
        syntax.findsLeastByIndex()
            ? Select.of(List.of("s.val"), from, conditions)
                + "\nORDER BY "
                + String.join(", ", Select.qualified("s", columns))
                + " LIMIT 1"
            : Select.of(List.of("MIN(s.val)"), from, conditions));
  }

  /** Returns the entry for a counted value. */
  String valueOf(String counted) {
    return isNegated() ? "0 - " + counted : counted;
  }

  /** Returns the aggregate that turns the counters in {@code s} into a value. */
  String sum() {
    String total;
    if (isReal()) {
      String number =
          "(%s * %s + %s) * %s"
              .formatted(
                  primitive(Primitive.TO_REAL, "s.high"),
                  real(HALF),
                  primitive(Primitive.TO_REAL, "s.low"),
                  power("s.exponent"));
      total = primitive(Primitive.REAL_TOTAL, "SUM(" + number + ")");
    } else if (isDecimal(node)) {
      total = "SUM(s.high)";
    } else {
      // After the carry, the product overflows only if the sum does.
      String carry = syntax.toInteger("(s.low - s.low %% %1$d) / %1$d".formatted(HALF));
      total = "MAX((s.high + %s) * %2$d + s.low %% %2$d)".formatted(carry, HALF);
    }
    ScalarWriter writer = new ScalarWriter(syntax.queries());
    ValueType type = ValueType.of(node.semiring());
    return writer.write(writer.scalars().checked(type, writer.operand(total, type)));
  }

  private boolean isReal() {
    return node.semiring().domain() == Semiring.Domain.DOUBLE;
  }

  private boolean isNegated() {
    Semiring semiring = node.semiring();
    return node.isValued()
        && semiring.addition() == Semiring.Addition.MAX
        && semiring.domain() != Semiring.Domain.BOOLEAN;
  }

  private String real(double number) {
    return primitive(Primitive.REAL_LITERAL, syntax.dialect().values().literal(number));
  }

  private String primitive(Primitive primitive, String operand) {
    return syntax.queries().template(primitive).orElseThrow().replace("{0}", operand);
  }
}
