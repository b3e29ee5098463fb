package io.matlang.internal.translate;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.classify.Classifier;
import io.matlang.internal.classify.QueryClass;
import io.matlang.testing.Schema;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The theorems of sections 6 and 8, in the direction from matrices to logic. */
class GrammarPropertyTest {
  private static final List<String> SIZES = List.of("n", "n", "1");

  @Property(seed = "1", tries = 1000)
  void fcMatlangIsFreeConnex(@ForAll Random random) {
    String expression =
        new Sentences(random, true).expression(pick(random, SIZES), pick(random, SIZES), 4);

    assertThat(Fragment.of(Schema.STANDARD.check(expression)))
        .as(expression)
        .isNotEqualTo(Fragment.SUM);
    assertThat(classOf(expression)).as(expression).isGreaterThanOrEqualTo(QueryClass.FREE_CONNEX);
  }

  @Property(seed = "2", tries = 1000)
  void qhMatlangIsHierarchical(@ForAll Random random) {
    Sentences simple = new Sentences(random, false);
    String rows = pick(random, SIZES);
    String cols = pick(random, SIZES);
    String expression =
        simple.expansion(rows, cols)
            + (random.nextBoolean() ? " .* " + simple.expansion(rows, cols) : "");

    assertThat(Fragment.of(Schema.STANDARD.check(expression)))
        .as(expression)
        .isEqualTo(Fragment.Q_HIERARCHICAL);
    assertThat(classOf(expression)).as(expression).isEqualTo(QueryClass.Q_HIERARCHICAL);
  }

  private static QueryClass classOf(String expression) {
    return Classifier.classify(Schema.STANDARD.lower(expression)).queryClass();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Derives sentences of fc-MATLANG or, without products by any vector, of simple-MATLANG. */
  private record Sentences(Random random, boolean anyVector) {
    String expansion(String rows, String cols) {
      return switch (random.nextInt(3)) {
        case 0 -> "(%s * ones(%s)')".formatted(expression(rows, "1", 3), cols);
        case 1 -> "(ones(%s) * %s)".formatted(rows, expression("1", cols, 3));
        default -> expression(rows, cols, 3);
      };
    }

    String expression(String rows, String cols, int depth) {
      int below = depth - 1;
      return switch (depth == 0 ? 0 : random.nextInt(7)) {
        case 0 -> leaf(rows, cols);
        case 1 -> expression(/* rows= */ cols, /* cols= */ rows, below) + "'";
        case 2 -> "(%s * %s)".formatted(expression("1", "1", below), expression(rows, cols, below));
        case 3 ->
            "(%s .* %s)".formatted(expression(rows, cols, below), expression(rows, cols, below));
        default -> product(rows, cols, below);
      };
    }

    private String product(String rows, String cols, int depth) {
      if (anyVector) {
        String inner = rows.equals("1") || cols.equals("1") ? "n" : "1";
        return "(%s * %s)"
            .formatted(expression(rows, inner, depth), expression(inner, cols, depth));
      }
      return cols.equals("1")
          ? "(%s * ones(n))".formatted(expression(rows, "n", depth))
          : leaf(rows, cols);
    }

    private String leaf(String rows, String cols) {
      if (rows.equals(cols)) {
        return pick(
            random, rows.equals("1") ? List.of("s", "2") : List.of("A", "B", "C", "eye(n)"));
      }
      return pick(random, List.of("u", "v", "w", "ones(n)")) + (rows.equals("1") ? "'" : "");
    }
  }
}
