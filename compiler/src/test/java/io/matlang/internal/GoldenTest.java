package io.matlang.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.matlang.error.MatlangException;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.plan.PlanPrinter;
import io.matlang.internal.plan.Statistics;
import io.matlang.internal.plan.search.Planner;
import io.matlang.testing.Golden;
import io.matlang.testing.Schema;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Snapshots the same queries at every stage. */
class GoldenTest {
  private static final Schema SCHEMA = Schema.STANDARD;

  @Test
  void rules() throws IOException {
    verify("rules.txt", query -> RulePrinter.of(SCHEMA.lower(query)).print());
  }

  @Test
  void analyses() throws IOException {
    verify("explain.txt", query -> Analysis.of(SCHEMA.check(query)).text());
  }

  @Test
  void plans() throws IOException {
    verify(
        "plans.txt",
        query -> PlanPrinter.print(Planner.plan(SCHEMA.lower(query), Statistics.DECLARED)));
  }

  @Test
  void otherFormats() throws IOException {
    List<String> queries = List.of("A * v", "A .* (B * C)", "u * v' + A");
    Golden.verify("explain-json.txt", queries, query -> Analysis.of(SCHEMA.check(query)).json());
    Golden.verify("explain-dot.txt", queries, query -> Analysis.of(SCHEMA.check(query)).dot());
  }

  @Test
  void errors() throws IOException {
    Golden.verify(
        "errors.txt",
        Golden.cases("errors.matlang"),
        query -> {
          MatlangException error =
              assertThrows(MatlangException.class, () -> SCHEMA.lower(query), query);
          return error.kind() + ": " + error.getMessage();
        });
  }

  private static void verify(String file, UnaryOperator<String> stage) throws IOException {
    Golden.verify(file, Golden.cases("queries.matlang"), stage);
  }
}
