package io.matlang.internal.trigger;

import io.matlang.internal.delta.Node;
import io.matlang.internal.dialect.MaintenanceSyntax;

/** How the statements of one routine read relations. */
interface Reading {
  /** Returns the whole of a node as a relation, without an alias. */
  String rows(Node node);

  String tally(Node node);

  /** Joins a relation to those before it. */
  default String join(String relation, String alias, String condition) {
    return MaintenanceSyntax.plainJoin(relation, alias, condition);
  }

  /** Finishes a query that reads a table. */
  String finish(String select);

  /** Puts such a query in brackets, once: in two pairs MariaDB hides the outer columns from it. */
  default String subquery(String select) {
    String finished = finish(select);
    return finished.startsWith("(") ? finished : Select.nested(finished);
  }
}
