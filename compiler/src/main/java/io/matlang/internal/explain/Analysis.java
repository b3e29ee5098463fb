package io.matlang.internal.explain;

import io.matlang.error.MatlangException;
import io.matlang.internal.classify.Classifier;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.translate.Fragment;
import io.matlang.internal.translate.Translator;
import io.matlang.internal.translate.TwoVariableFormula;
import io.matlang.internal.types.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that the theory says about one query, to which the later stages add their own sections. */
public final class Analysis {
  /**
   * What a later stage reports, such as the SQL.
   *
   * @param key its name in JSON, where the text is a string
   */
  public record Section(String key, String title, String text) {}

  /** An expression for the same query, in a narrower grammar than the one it was written in. */
  record Respelling(Fragment fragment, String expression) {}

  private final Term term;
  private final Rule rule;
  private final String rules;
  private final Parts parts;
  private final boolean conjunctive;
  private final Optional<Section> program;
  private final List<Section> sections;

  private Analysis(
      Term term,
      Rule rule,
      String rules,
      Parts parts,
      Optional<Section> program,
      List<Section> sections) {
    this.term = term;
    this.rule = rule;
    this.rules = rules;
    this.parts = parts;
    this.conjunctive = program.isEmpty() && Classifier.isConjunctive(rule);
    this.program = program;
    this.sections = sections;
  }

  public static Analysis of(Term term) {
    Rule rule = lower(term);
    RulePrinter printer = RulePrinter.of(rule);
    return rule.traverse(
        () ->
            new Analysis(
                term,
                rule,
                printer.print(),
                new Parts(rule, printer),
                Optional.empty(),
                List.of()));
  }

  /** Join trees and translations need the names written out, which is done wherever it fits. */
  private static Rule lower(Term term) {
    try {
      return Lowering.lowerInFull(term);
    } catch (MatlangException tooLarge) {
      return Lowering.lower(term);
    }
  }

  /** Returns this analysis with one more section at its end. */
  public Analysis with(Section section) {
    return new Analysis(
        term,
        rule,
        rules,
        parts,
        program,
        Stream.concat(sections.stream(), Stream.of(section)).toList());
  }

  /**
   * Returns this as the analysis of a program's last query, which leaves the program in no class.
   */
  public Analysis after(Section instructions) {
    return new Analysis(term, rule, rules, parts, Optional.of(instructions), sections);
  }

  Optional<Section> program() {
    return program;
  }

  public boolean isConjunctive() {
    return conjunctive;
  }

  /** Whether the whole query is conjunctive, and in a class. */
  public boolean isWithin(QueryClass queryClass) {
    return conjunctive && whole().queryClass().isWithin(queryClass);
  }

  /** Returns the class in a word or two. */
  public String className() {
    return conjunctive ? whole().queryClass().toString() : "not conjunctive";
  }

  public String text() {
    return rule.traverse(new TextReport(this)::write);
  }

  /** Returns one JSON object, on one line. */
  public String json() {
    return rule.traverse(() -> JsonReport.write(this));
  }

  public String dot() {
    return rule.traverse(new DotReport(this)::write);
  }

  Rule rule() {
    return rule;
  }

  String rules() {
    return rules;
  }

  Parts parts() {
    return parts;
  }

  List<Section> sections() {
    return sections;
  }

  private Part whole() {
    return parts.list().get(0);
  }

  LowerBounds lowerBounds() {
    return conjunctive ? LowerBounds.of(whole().query(), whole().queryClass()) : LowerBounds.NONE;
  }

  Optional<Respelling> respelling() {
    if (!conjunctive || !Translator.canTranslate(rule)) {
      return Optional.empty();
    }
    Fragment fragment = Fragment.of(whole().queryClass());
    return fragment.compareTo(Fragment.of(term)) > 0
        ? Optional.of(new Respelling(fragment, Translator.translate(rule)))
        : Optional.empty();
  }

  Optional<String> twoVariableFormula() {
    return conjunctive
        ? whole().joinTree().map(tree -> TwoVariableFormula.of(rule))
        : Optional.empty();
  }
}
