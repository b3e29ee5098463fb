package io.matlang.internal.syntax;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which names statements read and assign, and which carry a value from one round to the next. */
public final class Flow {
  private Flow() {}

  /** Returns a key for a function that no matrix can have, since no name holds a NUL. */
  public static String function(Name name) {
    return "\0" + name.text().toLowerCase(Locale.ROOT);
  }

  /** Returns the name of the function that a key stands for, unless it stands for a matrix. */
  public static Optional<String> calledName(String key) {
    return key.startsWith("\0") ? Optional.of(key.substring(1)) : Optional.empty();
  }

  /** Returns the matrices that some statements may assign. */
  public static Set<String> assigned(List<Statement.Binding> statements) {
    Set<String> names = new LinkedHashSet<>();
    for (Statement.Binding statement : statements) {
      targets(statement).forEach(name -> names.add(name.text()));
      bodies(statement).forEach(body -> names.addAll(assigned(body)));
    }
    return names;
  }

  /**
   * Returns the names that some statements assign on every path.
   *
   * @param varying names that change, so that a loop which they count may come to have no round
   */
  public static Set<String> alwaysAssigned(
      List<Statement.Binding> statements, Set<String> varying) {
    Set<String> names = new HashSet<>();
    for (Statement.Binding statement : statements) {
      targets(statement).forEach(name -> names.add(name.text()));
      if (statement instanceof Statement.Define define) {
        names.add(function(define.name()));
      } else if (statement instanceof Statement.If choice) {
        names.addAll(
            Sets.intersection(
                alwaysAssigned(choice.then(), varying),
                alwaysAssigned(choice.otherwise(), varying)));
      } else if (!(statement instanceof Statement.Repeat loop
          && loop.count() != null
          && !Collections.disjoint(loop.count().freeNames(), varying))) {
        bodies(statement).forEach(body -> names.addAll(alwaysAssigned(body, varying)));
      }
    }
    return names;
  }

  /** Returns the names whose earlier values some statements read, or leave for a later reader. */
  public static Set<String> read(List<Statement.Binding> statements, Set<String> later) {
    Set<String> read = new LinkedHashSet<>();
    Set<String> assigned = new HashSet<>();
    for (Statement.Binding statement : statements) {
      read.addAll(Sets.difference(read(statement), assigned));
      assigned.addAll(alwaysAssigned(List.of(statement), Set.of()));
    }
    read.addAll(Sets.difference(later, assigned));
    return read;
  }

  /** Returns the names whose earlier values a statement reads. */
  public static Set<String> read(Statement.Binding statement) {
    Set<String> read = new LinkedHashSet<>();
    if (statement instanceof Statement.Repeat loop) {
      read.addAll(readInRound(loop.body(), loop.until()));
      if (loop.count() != null) {
        read.addAll(loop.count().freeNames());
      }
    } else if (statement instanceof Statement.Define define) {
      read.addAll(define.body().freeNames());
      for (Statement.Parameter parameter : Lists.reverse(define.parameters())) {
        read.remove(parameter.name().text());
        if (parameter.fallback() != null) {
          read.addAll(parameter.fallback().freeNames());
        }
      }
    } else {
      bodies(statement).forEach(body -> read.addAll(read(body, Set.of())));
      targets(statement).forEach(name -> read.remove(name.text()));
      heads(statement).forEach(expression -> read.addAll(expression.freeNames()));
    }
    return read;
  }

  /** Returns the names that a round of a loop reads as the round before left them. */
  public static Set<String> readInRound(List<Statement.Binding> body, @Nullable Expression until) {
    Set<String> read = read(body, until == null ? Set.of() : until.freeNames());
    if (until != null) {
      addWatched(until, read);
    }
    return read;
  }

  /** {@code stable(d)} compares with the round before, and so reads what that left. */
  private static void addWatched(Expression condition, Set<String> into) {
    if (condition instanceof Expression.Call call && call.keyword().equals("stable")) {
      into.addAll(call.freeNames());
    } else if (!(condition instanceof Expression.Block)) {
      condition.children().forEach(child -> addWatched(child, into));
    }
  }

  /** Returns the expressions that stand in some statements, at any depth of loops. */
  public static List<Expression> expressions(List<Statement.Binding> statements) {
    List<Expression> expressions = new ArrayList<>();
    for (Statement.Binding statement : statements) {
      expressions.addAll(heads(statement));
      bodies(statement).forEach(body -> expressions.addAll(expressions(body)));
    }
    return expressions;
  }

  /** Returns the lists of statements directly inside one. */
  public static List<List<Statement.Binding>> bodies(Statement.Binding statement) {
    if (statement instanceof Statement.Repeat loop) {
      return List.of(loop.body());
    } else if (statement instanceof Statement.For loop) {
      return List.of(loop.body());
    }
    return statement instanceof Statement.If choice
        ? List.of(choice.then(), choice.otherwise())
        : List.of();
  }

  private static List<Name> targets(Statement.Binding statement) {
    if (statement instanceof Statement.Assign assign) {
      return List.of(assign.name());
    } else if (statement instanceof Statement.Unpack unpack) {
      return unpack.names();
    }
    return statement instanceof Statement.For loop ? List.of(loop.variable()) : List.of();
  }

  /** Returns a statement's expressions, without those of its bodies. */
  private static List<Expression> heads(Statement.Binding statement) {
    if (statement instanceof Statement.Assign assign) {
      return List.of(assign.value());
    } else if (statement instanceof Statement.Unpack unpack) {
      return List.of(unpack.value());
    } else if (statement instanceof Statement.Define define) {
      return Stream.concat(
              define.parameters().stream().map(Statement.Parameter::fallback),
              Stream.of(define.body()))
          .filter(Objects::nonNull)
          .toList();
    } else if (statement instanceof Statement.Repeat loop) {
      return Stream.of(loop.count(), loop.until()).filter(Objects::nonNull).toList();
    } else if (statement instanceof Statement.For loop) {
      return List.of(loop.size());
    }
    return statement instanceof Statement.If choice
        ? List.of(choice.condition())
        : ((Statement.Raise) statement).parts();
  }
}
