package io.matlang.internal.engine;

import io.matlang.Explanation;
import io.matlang.error.MatlangException;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.delta.UpdateCosts;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.placement.Decision;
import io.matlang.internal.plan.Plan;
import io.matlang.internal.plan.PlanPrinter;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.types.Term;
import java.util.function.Supplier;

/** An analysis, as the Java API shows it. */
record Explained(Analysis analysis) implements Explanation {
  static Explained of(Term term, Plan plan, Supplier<Sql> select) {
    return new Explained(
        Analysis.of(term)
            .with(new Analysis.Section("steps", "Steps", PlanPrinter.print(plan)))
            .with(
                new Analysis.Section(
                    "changes",
                    "Cost of a change, in an incremental view",
                    UpdateCosts.describe(term)))
            .with(new Analysis.Section("sql", "SQL", text(select))));
  }

  Explained measured(String steps) {
    return new Explained(analysis.with(new Analysis.Section("measured", "Measured", steps)));
  }

  Explained placed(Decision decision) {
    return new Explained(
        analysis.with(new Analysis.Section("placement", "Placement", decision.toString())));
  }

  /** The rest is worth reading also where the database cannot do it in one {@code SELECT}. */
  static String text(Supplier<Sql> select) {
    try {
      return select.get().text();
    } catch (MatlangException e) {
      if (e.kind() != MatlangException.Kind.LIMIT
          && e.kind() != MatlangException.Kind.UNSUPPORTED) {
        throw e;
      }
      return ("none: " + e.getMessage()).replaceAll("(?m)^", "-- ");
    }
  }

  @Override
  public boolean conjunctive() {
    return analysis.isConjunctive();
  }

  @Override
  public boolean acyclic() {
    return analysis.isWithin(QueryClass.ACYCLIC);
  }

  @Override
  public boolean freeConnex() {
    return analysis.isWithin(QueryClass.FREE_CONNEX);
  }

  @Override
  public boolean qHierarchical() {
    return analysis.isWithin(QueryClass.Q_HIERARCHICAL);
  }

  @Override
  public String text() {
    return analysis.text();
  }

  @Override
  public String json() {
    return analysis.json();
  }

  @Override
  public String dot() {
    return analysis.dot();
  }

  @Override
  public String toString() {
    return text();
  }
}
