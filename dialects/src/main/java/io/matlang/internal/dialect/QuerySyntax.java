package io.matlang.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.algebra.Target;
import io.matlang.semiring.Semiring;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a query that Calcite leaves to the database. Each dialect overrides what differs.
 */
public class QuerySyntax {
  protected final Dialect dialect;

  public QuerySyntax(Dialect dialect) {
    this.dialect = dialect;
  }

  public final Dialect dialect() {
    return dialect;
  }

  /**
   * Returns how a primitive is written, or nothing if it is not needed. A template brings its own
   * brackets, unless it is a condition.
   */
  public Optional<String> template(Primitive primitive) {
    return Optional.ofNullable(spell(primitive));
  }

  protected @Nullable String spell(Primitive primitive) {
    return switch (primitive) {
      case REAL_LITERAL, TO_REAL -> cast(Semiring.Domain.DOUBLE);
      case WIDEN, TO_INTEGER, INTEGER_TOTAL -> cast(Semiring.Domain.BIGINT);
      case AS_DECIMAL -> dialect.decimals().cast("{0}");
      case TO_DECIMAL -> dialect.decimals().conversion();
      case DECIMAL_PARAMETER -> dialect.decimals().parameter();
      case DECIMAL_TOTAL -> dialect.decimals().total();
      case DECIMAL_TIMES -> dialect.decimals().times();
      case IS_NO_DECIMAL -> dialect.decimals().isNotFinite("{0}").orElse(null);
      case BOOLEAN_PARAMETER -> cast(Semiring.Domain.BOOLEAN);
      case UUID_PARAMETER, REAL_TOTAL, COUNTED, IN_CODE_ORDER, AFTER_JOIN -> "{0}";
      case REMAINDER -> "MOD({0}, {1})";
      case LEAST, GREATEST -> dialect.values().extreme(primitive == Primitive.LEAST, "{0}", "{1}");
      case IS_NOT_FINITE, REAL_OVERFLOWED -> "NOT (" + dialect.values().isFinite("{0}") + ")";
      case FAIL -> "CAST({0} || ': ' || " + dialect.values().asText("{1}") + " AS BIGINT)";
      case REAL_PAIR,
          SIGNED,
          NOT_NAN,
          UNDERESTIMATE,
          UNSIGN_ZERO,
          INTEGER_OVERFLOWED,
          CAREFUL_TIMES,
          CAREFUL_DIVIDE,
          CAREFUL_POWER ->
          null;
    };
  }

  private String cast(Semiring.Domain domain) {
    return "CAST({0} AS " + dialect.values().valueType(domain) + ")";
  }

  /** Returns a query for the numbers from 1 to {@code count}, in the column {@code row}. */
  public final String range(long count) {
    String row = dialect.names().quote(dialect.names().rowColumn());
    return count > 0
        ? series(count, row)
        : "SELECT * FROM (" + series(1, row) + ") AS one WHERE 1 = 0";
  }

  /** Counts in decimal digits, which needs neither a generator nor recursion, nor any right. */
  protected String series(long count, String column) {
    String number = template(Primitive.WIDEN).orElseThrow().replace("{0}", "1");
    List<String> places = new ArrayList<>();
    long power = 1;
    for (int place = 0; place < Long.toString(count - 1).length(); place++, power *= 10) {
      number +=
          " + "
              + template(Primitive.WIDEN).orElseThrow().replace("{0}", "" + power)
              + " * d"
              + place
              + ".digit";
      String digits =
          LongStream.rangeClosed(0, Math.min(9, (count - 1) / power))
              .mapToObj(digit -> "SELECT " + digit + " AS digit FROM " + oneRow() + " AS one")
              .collect(joining(" UNION ALL "));
      places.add("(" + digits + ") AS d" + place);
    }
    return "SELECT %s AS %s\nFROM %s\nWHERE %s <= %d"
        .formatted(number, column, String.join("\nCROSS JOIN ", places), number, count);
  }

  /** Returns a table of one row, without an alias. */
  public String oneRow() {
    return "(SELECT 1 AS one)";
  }

  public String limit(long count) {
    return "LIMIT " + count;
  }

  /** Returns what goes before a common table expression that must not be merged into its reader. */
  public String fenceKeyword() {
    return "";
  }

  /** Returns what goes at the end of such an expression. */
  public String fenceSuffix() {
    return "";
  }

  /** Whether rows stream through a limit in a subquery as fast as without it. */
  public boolean fencesCheaply() {
    return false;
  }

  /**
   * Whether the database can be left to merge joins, and what is left-joined, into their readers.
   */
  public boolean mergesWell() {
    return true;
  }

  /** Returns the keyword of a join that reads its left side first, where that is worth saying. */
  public Optional<String> orderedJoin() {
    return Optional.empty();
  }

  /** Whether a key is found faster in a temporary table of this layout than in a stored vector. */
  public boolean findsFaster(ResultLayout layout) {
    return false;
  }

  /** Whether a common table expression is computed once, however often it is read. */
  public boolean sharesSteps() {
    return true;
  }

  /** Whether the database guesses the distinct keys of a grouped query well enough to join it. */
  public boolean estimatesGroups() {
    return true;
  }

  /** Returns the fastest way to add two stored matrices. */
  public Target.Addition addition() {
    return Target.Addition.GROUPED_UNION;
  }

  /** Whether a recursive query can replace its earlier rows, as with DuckDB's {@code USING KEY}. */
  public boolean recursesByKey() {
    return false;
  }

  public boolean hasWindowFunctions() {
    return true;
  }

  /**
   * Returns how many steps one statement should hold, counting a shared one at each use. The rest
   * go into temporary tables first.
   */
  public int stepsPerStatement() {
    return 40;
  }

  /** Returns how many common table expressions one {@code WITH} may have. */
  public int stepsPerWith() {
    return Integer.MAX_VALUE;
  }

  /** Whether this is the syntax that {@link #afterUnderflow} returns. */
  public final boolean isCareful() {
    return template(Primitive.CAREFUL_TIMES).isPresent();
  }

  /** Returns the syntax to try again with, if a failure may have been an underflow to zero. */
  public Optional<QuerySyntax> afterUnderflow(SQLException failure) {
    return Optional.empty();
  }

  /** Returns an expression that fails with a message, where that needs no number. */
  protected final String failure(String message) {
    return template(Primitive.FAIL)
        .orElseThrow()
        .replace("{0}", dialect.values().textLiteral(Primitive.FAILURE_MARK + message));
  }

  /** Returns an expression that fails with a message, on every database. */
  public final String failure(String message, String witness) {
    return failure(message).replace("{1}", witness);
  }
}
