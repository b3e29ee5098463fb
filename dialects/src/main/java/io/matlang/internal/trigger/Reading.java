package io.matlang.internal.trigger;

import io.matlang.internal.delta.Node;
import io.matlang.internal.dialect.Maintenance;
import io.matlang.internal.dialect.MaintenanceSyntax;
import io.matlang.internal.types.TableName;

/** How the statements of one routine read relations. */
interface Reading {
  /** Returns the whole of a node as a relation, without an alias. */
  String rows(Node node);

  String tally(Node node);

  /** Returns the change to a node as a relation, without an alias. */
  default String change(Node node) {
    throw new IllegalStateException("nothing changes");
  }

  /** Returns the rows of a watched table. */
  default Maintenance.Changed table(TableName table) {
    throw new IllegalStateException("only changes are read");
  }

  /** Whether the tables of nodes are read as they were before the change. */
  default boolean isBeforeChange() {
    return false;
  }

  /** Joins a relation to those before it. */
  default String join(String relation, String alias, String condition) {
    return MaintenanceSyntax.plainJoin(relation, alias, condition);
  }

  /** Finishes a query that reads a table. */
  default String finish(String select) {
    return select;
  }

  /** Puts such a query in brackets, once: in two pairs MariaDB hides the outer columns from it. */
  default String subquery(String select) {
    String finished = finish(select);
    return finished.startsWith("(") ? finished : Select.nested(finished);
  }
}
