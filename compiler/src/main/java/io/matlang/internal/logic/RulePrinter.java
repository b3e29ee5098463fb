package io.matlang.internal.logic;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes rules as text. What it writes for the core language is a safe rule that parses back. */
public final class RulePrinter {
  private final Rule query;
  private final Names names;
  private final Function<Conjunction, Optional<String>> abbreviations;

  private RulePrinter(
      Rule query, Names names, Function<Conjunction, Optional<String>> abbreviations) {
    this.query = query;
    this.names = names;
    this.abbreviations = abbreviations;
  }

  public static RulePrinter of(Rule query) {
    return new RulePrinter(query, new Names(query), conjunction -> Optional.empty());
  }

  /** Returns a printer with the same names, which writes some inner conjunctions as given. */
  public RulePrinter abbreviating(Function<Conjunction, Optional<String>> abbreviations) {
    return new RulePrinter(query, names, abbreviations);
  }

  public Names names() {
    return names;
  }

  /** Returns the query's rule, after an assignment for each rule that it uses. */
  public String print() {
    return query.traverse(this::program);
  }

  private String program() {
    String last = rule(query.name(), query);
    Map<Rule, String> lines = new LinkedHashMap<>();
    define(query.body(), lines);
    return Stream.concat(lines.values().stream(), Stream.of(last)).collect(joining("\n"));
  }

  private void define(Conjunction body, Map<Rule, String> lines) {
    for (Literal literal : body.literals()) {
      literal.conjunctions().forEach(inner -> define(inner, lines));
      if (literal instanceof Literal.Use use && !lines.containsKey(use.rule())) {
        String name = name(use.rule());
        define(use.rule().body(), lines);
        lines.put(use.rule(), name + " := " + rule(name, use.rule()) + ";");
      }
    }
  }

  public String name(Rule rule) {
    return names.of(rule);
  }

  private String rule(String name, Rule rule) {
    return rule(name, rule.head(), rule.body());
  }

  public String rule(String name, List<Variable> head, Conjunction body) {
    return relation(name, head, names::of) + " <- " + conjunction(body, new LinkedHashSet<>(head));
  }

  private String conjunction(Conjunction body, Set<Variable> free) {
    Set<Variable> uncovered = new LinkedHashSet<>(free);
    uncovered.addAll(body.quantified());
    body.literals().stream()
        .filter(RulePrinter::covers)
        .forEach(literal -> uncovered.removeAll(literal.variables()));
    boolean alone =
        body.literals().size() == 1 && uncovered.isEmpty() && body.quantified().isEmpty();
    List<String> parts = new ArrayList<>();
    for (Literal literal : body.literals()) {
      parts.add(
          alone && literal instanceof Literal.Disjunction sum
              ? alternatives(sum)
              : literal(literal));
    }
    uncovered.forEach(variable -> parts.add(range(variable, names::of)));
    if (parts.isEmpty()) {
      return one(names.of(Variable.UNIT));
    }
    String product = String.join(" & ", parts);
    return body.quantified().isEmpty()
        ? product
        : "exists " + names.list(body.quantified()) + ". " + product;
  }

  /** Whether a literal holds for only finitely many keys. */
  private static boolean covers(Literal literal) {
    return !(literal instanceof Literal.Equal || literal instanceof Literal.Test);
  }

  private String inner(Conjunction body, Set<Variable> free) {
    Optional<String> abbreviation = abbreviations.apply(body);
    return abbreviation.isPresent() ? abbreviation.get() : conjunction(body, free);
  }

  private String alternatives(Literal.Disjunction disjunction) {
    Set<Variable> free = disjunction.variables();
    List<String> alternatives = new ArrayList<>();
    for (Conjunction alternative : disjunction.alternatives()) {
      alternatives.add(inner(alternative, free));
    }
    return String.join(" | ", alternatives);
  }

  public String literal(Literal literal) {
    if (literal instanceof Literal.Disjunction disjunction) {
      return "(" + alternatives(disjunction) + ")";
    } else if (literal instanceof Literal.Boundary boundary) {
      boolean ranks = !boundary.operandCol().equals(boundary.col());
      return operator(boundary.operator())
          + "["
          + inner(boundary.operand(), Variable.setOf(boundary.row(), boundary.operandCol()))
          + boundary.lookups().stream()
              .map(lookup -> "; " + inner(lookup, lookup.freeVariables()))
              .collect(joining())
          + "]"
          + (ranks
              ? " at " + names.of(boundary.operandCol()) + " = " + names.of(boundary.col())
              : "");
    } else if (literal instanceof Literal.Use use) {
      return relation(name(use.rule()), keys(use.row(), use.col()), names::of);
    } else if (literal instanceof Literal.Equal equal) {
      return names.of(equal.left()) + " = " + names.of(equal.right());
    } else if (literal instanceof Literal.Fixed fixed) {
      return names.of(fixed.variable()) + " = " + fixed.key();
    } else if (literal instanceof Literal.Rank rank) {
      return "index(" + names.of(rank.variable()) + ")";
    } else if (literal instanceof Literal.Test test) {
      return test.formula().spell(key(test.row()), key(test.col()));
    }
    return atom(literal, names::of);
  }

  private String key(Variable variable) {
    return variable.isUnit() ? "1" : names.of(variable);
  }

  private static String operator(EntryOperator operator) {
    if (operator instanceof EntryOperator.MapValues map) {
      return "map" + lambda(map.formula());
    } else if (operator instanceof EntryOperator.Filter filter) {
      return "filter" + lambda(filter.test());
    } else if (operator instanceof EntryOperator.RowTop top) {
      return "rowtop{" + top.count() + "}";
    } else if (operator instanceof EntryOperator.Reciprocal) {
      return "reciprocal";
    }
    return operator instanceof EntryOperator.Present ? "present" : "absent";
  }

  private static String lambda(Formula formula) {
    String parameters = formula.readsKey(true) || formula.readsKey(false) ? "(i, j, x)" : "x";
    return "{" + parameters + " -> " + formula.spell("i", "j") + "}";
  }

  /** Writes a matrix or a number, with any names for the variables. */
  public static String atom(Literal literal, Function<Variable, String> names) {
    if (literal instanceof Literal.Atom atom) {
      return relation(Name.spell(atom.matrix().name()), keys(atom.row(), atom.col()), names);
    }
    Constant weight = ((Literal.Weight) literal).value();
    return weight instanceof Constant.Literal written && written.value() instanceof Boolean truth
        ? (truth ? "1" : "0")
        : weight.toString();
  }

  public static String range(Variable variable, Function<Variable, String> names) {
    return names.apply(variable) + " <= " + variable.size();
  }

  /** Writes the empty product. No number would do, since the one differs between semirings. */
  public static String one(String variable) {
    return "exists " + variable + ". " + variable + " <= 1";
  }

  public static String relation(
      String name, List<Variable> arguments, Function<Variable, String> names) {
    return arguments.stream().map(names).collect(joining(", ", name + "(", ")"));
  }

  private static List<Variable> keys(Variable row, Variable col) {
    return Stream.of(row, col).filter(variable -> !variable.isUnit()).toList();
  }
}
