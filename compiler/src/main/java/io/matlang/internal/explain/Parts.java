package io.matlang.internal.explain;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.classify.Classifier;
import io.matlang.internal.classify.ConjunctiveQuery;
import io.matlang.internal.classify.JoinTree;
import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Size;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Cuts a query into conjunctive parts, at its sums and at the operators beyond the paper. */
final class Parts {
  private final IdentityHashMap<Conjunction, String> atoms = new IdentityHashMap<>();
  private final IdentityHashMap<Conjunction, String> partNames = new IdentityHashMap<>();
  private final Set<Rule> rules = new HashSet<>();
  private final List<Part> parts = new ArrayList<>();
  private final RulePrinter printer;
  private final Optional<String> combination;

  Parts(Rule rule, RulePrinter rulePrinter) {
    printer = rulePrinter.abbreviating(conjunction -> Optional.ofNullable(atoms.get(conjunction)));
    ConjunctiveQuery query = ConjunctiveQuery.of(rule);
    if (Classifier.isConjunctive(rule)) {
      boolean writtenOut =
          query.body().literals().stream().noneMatch(Literal.Use.class::isInstance);
      List<String> reads =
          reads(
              query,
              query.body().allLiterals().stream().filter(Literal.Atom.class::isInstance).toList());
      String text = printer.rule(rule.name(), query.head(), query.body());
      parts.add(
          new Part(
              rule.name(),
              text,
              query,
              Classifier.classify(rule),
              writtenOut ? JoinTree.of(query) : Optional.empty(),
              reads));
      combination = Optional.empty();
    } else if (onlyCombines(query)) {
      addInner(query);
      combination = Optional.of(printer.rule(rule.name(), query.head(), query.body()));
    } else {
      add(query, rule::name);
      combination = Optional.empty();
    }
  }

  /** Returns the parts, each after those that it reads. */
  List<Part> list() {
    return List.copyOf(parts);
  }

  /** Returns the last rule, if that only applies one operator to the parts and is none itself. */
  Optional<String> combination() {
    return combination;
  }

  /** Returns a printer that writes each part as its name. */
  RulePrinter printer() {
    return printer;
  }

  private static boolean onlyCombines(ConjunctiveQuery query) {
    List<Literal> literals = query.body().literals();
    return literals.size() == 1
        && !literals.get(0).conjunctions().isEmpty()
        && query.body().quantified().isEmpty()
        && query.uncovered().isEmpty();
  }

  private String add(ConjunctiveQuery query, Supplier<String> naming) {
    addInner(query);
    String name = naming.get();
    String text = printer.rule(name, query.head(), query.body());
    parts.add(
        new Part(
            name,
            text,
            query,
            Classifier.classify(query),
            JoinTree.of(query),
            reads(query, query.body().literals())));
    return name;
  }

  private void addInner(ConjunctiveQuery query) {
    for (Literal literal : query.body().literals()) {
      if (literal instanceof Literal.Use use && rules.add(use.rule())) {
        add(ConjunctiveQuery.of(use.rule()), () -> printer.name(use.rule()));
      }
      for (Conjunction inner : literal.conjunctions()) {
        List<Variable> head = head(literal, inner);
        String name =
            add(
                ConjunctiveQuery.of(head, inner),
                () -> printer.names().fresh("P" + (parts.size() + 1)));
        partNames.put(inner, name);
        atoms.put(inner, RulePrinter.relation(name, head, printer.names()::of));
      }
    }
  }

  private static List<Variable> head(Literal literal, Conjunction inner) {
    if (literal instanceof Literal.Boundary boundary) {
      if (!boundary.operand().equals(inner)) {
        return inner.freeVariables().stream().sorted().toList();
      }
      Set<Variable> head = Variable.setOf(boundary.row(), boundary.operandCol());
      head.addAll(boundary.operand().freeVariables());
      return List.copyOf(head);
    }
    return literal.variables().stream().sorted().toList();
  }

  private List<String> reads(ConjunctiveQuery query, List<Literal> literals) {
    Set<String> reads = new LinkedHashSet<>();
    Set<Variable> ranges = query.uncovered();
    for (Literal literal : literals) {
      literal.conjunctions().forEach(inner -> reads.add(requireNonNull(partNames.get(inner))));
      if (literal instanceof Literal.Atom atom) {
        reads.add(Name.spell(atom.matrix().name()));
      } else if (literal instanceof Literal.Use use) {
        reads.add(printer.name(use.rule()));
      } else if (literal instanceof Literal.Rank rank) {
        ranges.add(rank.variable());
      }
    }
    ranges.stream()
        .map(Variable::size)
        .filter(Size.Keyed.class::isInstance)
        .forEach(size -> reads.add("the key table of " + size));
    return List.copyOf(reads);
  }
}
