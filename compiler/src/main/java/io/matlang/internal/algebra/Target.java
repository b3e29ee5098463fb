package io.matlang.internal.algebra;

import io.matlang.internal.plan.Operation;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.TableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the algebra must know of the database and of where the steps are kept. */
public interface Target {
  /** The ways to add two tables that have unique keys. */
  enum Addition {
    GROUPED_UNION,
    FULL_JOIN,
    /** A left join, and the rows of the second table that the first lacks. */
    LOOK_UPS
  }

  /** Returns where a step is read from, or nothing to compute it in place. */
  Optional<TableName> location(Step step);

  /** Returns the stored name of a column that the compiler introduces. */
  String column(String word);

  boolean needs(Primitive primitive);

  boolean hasWindowFunctions();

  /**
   * Whether a row limit keeps a formula from being computed again for each test, at little cost.
   */
  boolean fencesCheaply();

  /** Whether constants are read faster from subqueries than from a joined row. */
  boolean prefersScalarQueries();

  Addition addition();

  /** Whether a join can be told to read its left side first. */
  boolean ordersJoins();

  /** Returns the input that a join must start from, after which it keeps to its planned order. */
  default Optional<Operation.Input> leader(Operation.Join join) {
    return Optional.empty();
  }

  /** Returns a step's key columns and, unless it has keys and no value, its value column. */
  default List<String> columns(Step step) {
    List<String> columns = new ArrayList<>();
    for (int key = 0; key < step.keys().size(); key++) {
      columns.add(column(keyWord(key)));
    }
    if (step.operation() instanceof Operation.Edges edges) {
      for (int matrix = 1; matrix <= edges.matrices().size(); matrix++) {
        columns.add(column("along_" + matrix));
        columns.add(column("against_" + matrix));
      }
    } else if (step.isValued() || columns.isEmpty()) {
      columns.add(column("val"));
    }
    return columns;
  }

  /** Returns the word that names the key column at a position. */
  static String keyWord(int key) {
    return key == 0 ? "row" : key == 1 ? "col" : "key" + (key + 1);
  }
}
