package io.matlang.internal.loop;

import com.google.common.collect.Sets;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Which names a loop assigns, and which of them carry a value from one round to the next. */
final class Flow {
  private Flow() {}

  static Set<String> assigned(Statement.Binding statement) {
    if (statement instanceof Statement.Assign assign) {
      return Set.of(assign.name().text());
    }
    Set<String> names = new LinkedHashSet<>();
    ((Statement.Repeat) statement).body().forEach(inner -> names.addAll(assigned(inner)));
    return names;
  }

  /** Returns the names whose values from before a statement it reads. */
  static Set<String> read(Statement.Binding statement) {
    if (statement instanceof Statement.Assign assign) {
      return assign.value().freeNames();
    }
    Statement.Repeat loop = (Statement.Repeat) statement;
    Set<String> read = new LinkedHashSet<>();
    Set<String> assigned = new HashSet<>();
    for (Statement.Binding inner : loop.body()) {
      read.addAll(Sets.difference(read(inner), assigned));
      assigned.addAll(assigned(inner));
    }
    if (loop.until() != null) {
      read.addAll(Sets.difference(loop.until().freeNames(), assigned));
      addWatched(loop.until(), read);
    }
    return read;
  }

  /** {@code stable(d)} compares with the round before, and so reads what that left. */
  private static void addWatched(Expression condition, Set<String> into) {
    if (condition instanceof Expression.Call call && call.keyword().equals("stable")) {
      into.addAll(call.freeNames());
    } else {
      condition.children().forEach(child -> addWatched(child, into));
    }
  }

  static Set<String> carried(Statement.Repeat loop) {
    return Sets.intersection(read(loop), assigned(loop));
  }

  /** Returns how many of the statements after a position, and the condition, read a name. */
  static long readersAfter(Statement.Repeat loop, int position, String name) {
    List<Statement.Binding> later = loop.body().subList(position + 1, loop.body().size());
    return later.stream().filter(statement -> read(statement).contains(name)).count()
        + (loop.until() != null && loop.until().freeNames().contains(name) ? 1 : 0);
  }

  /** Binds a statement's names without running anything, which is enough to find semirings. */
  static Scope unroll(Statement.Binding statement, Scope scope) {
    if (statement instanceof Statement.Assign assign) {
      return scope.bind(assign.name().text(), assign.value());
    }
    Scope after = scope;
    for (Statement.Binding inner : ((Statement.Repeat) statement).body()) {
      after = unroll(inner, after);
    }
    return after;
  }
}
