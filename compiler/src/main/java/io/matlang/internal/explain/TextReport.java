package io.matlang.internal.explain;

import static java.util.stream.Collectors.joining;

import io.matlang.internal.classify.JoinTree;
import io.matlang.internal.classify.Witness;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes an analysis for people. */
final class TextReport {
  private static final int WIDTH = 96;

  /** A deeper drawing is mostly indentation. */
  private static final int TREE_NODES = 80;

  private final Analysis analysis;
  private final List<Part> parts;
  private final RulePrinter printer;
  private final StringJoiner report = new StringJoiner("\n\n");

  TextReport(Analysis analysis) {
    this.analysis = analysis;
    this.parts = analysis.parts().list();
    this.printer = analysis.parts().printer();
  }

  String write() {
    section("Shape", Stream.of(analysis.rule().shape() + " over " + analysis.rule().semiring()));
    analysis.program().ifPresent(program -> section(program.title(), Stream.of(program.text())));
    section(
        analysis.program().isPresent() ? "Rules of the result" : "Rules",
        Stream.of(analysis.rules()));
    if (analysis.isConjunctive()) {
      writeWhole(parts.get(0));
    } else {
      writeParts();
    }
    analysis.sections().forEach(section -> section(section.title(), Stream.of(section.text())));
    return report.toString();
  }

  private void writeWhole(Part whole) {
    section("Class", classOf(whole));
    section("Guarantees", guarantees(whole));
    LowerBounds bounds = analysis.lowerBounds();
    section(
        "Lower bounds",
        Stream.concat(
                bounds.claims().stream(),
                bounds
                    .obstacle()
                    .map(reason -> "None is claimed, because " + reason + ".")
                    .stream())
            .map(TextReport::wrap));
    analysis
        .respelling()
        .ifPresent(
            other ->
                section("The same query in " + other.fragment(), Stream.of(other.expression())));
    section("With two variables", analysis.twoVariableFormula().stream());
    section("Join tree (* marks the connex part)", whole.joinTree().map(this::draw).stream());
  }

  private void writeParts() {
    section("Class", Stream.of("not conjunctive, so the guarantees hold part by part"));
    section(
        "Where the paper's guarantees end",
        GuaranteeEnds.of(analysis.rule()).stream().map(TextReport::wrap));
    for (Part part : parts) {
      // The tree of a lone atom says nothing.
      Stream<String> tree =
          part
              .joinTree()
              .filter(root -> root.atom().isEmpty())
              .map(
                  root ->
                      "join tree (* marks the connex part):\n"
                          + draw(root).indent(2).stripTrailing())
              .stream();
      section(
          "Part " + part.name(),
          Stream.of(Stream.of(part.rule()), classOf(part), guarantees(part), tree)
              .flatMap(Function.identity()));
    }
    section("Result", analysis.parts().combination().stream());
  }

  private Stream<String> classOf(Part part) {
    List<String> lines = new ArrayList<>();
    lines.add(
        switch (part.queryClass()) {
          case Q_HIERARCHICAL -> "q-hierarchical, and so free-connex and acyclic";
          case FREE_CONNEX -> "free-connex, and so acyclic";
          case ACYCLIC, CYCLIC -> part.queryClass().toString();
        });
    List<Witness> witnesses = part.classification().witnesses();
    for (int i = 0; i < witnesses.size(); i++) {
      Witness witness = witnesses.get(i);
      String sentence =
          wrap("not " + witness.kind().refutes() + ": " + Prose.reason(witness, printer));
      Span origin = witness.culprit().origin();
      lines.add(
          i > 0
              ? sentence
              : Diagnostic.type(sentence, origin)
                  .note(origin, "this brings in " + printer.names().of(witness.culprit()))
                  .render());
    }
    return lines.stream();
  }

  private static Stream<String> guarantees(Part part) {
    Guarantees guarantees = Guarantees.of(part);
    return Stream.of(
        "preprocessing: " + guarantees.preprocessing(),
        "delay:         " + guarantees.delay(),
        "update:        " + guarantees.update());
  }

  private String draw(JoinTree root) {
    List<TreeNode> nodes = TreeNode.list(root, printer);
    if (nodes.size() > TREE_NODES) {
      return nodes.size() + " nodes; the formats dot and json have them all";
    }
    List<String> margins = new ArrayList<>();
    StringJoiner lines = new StringJoiner("\n");
    for (TreeNode node : nodes) {
      boolean isRoot = node.parent() < 0;
      String margin = isRoot ? "" : margins.get(node.parent());
      lines.add(
          margin
              + (isRoot ? "" : node.last() ? "└─ " : "├─ ")
              + node.label()
              + (node.connex() ? " *" : ""));
      margins.add(margin + (isRoot ? "" : node.last() ? "   " : "│  "));
    }
    return lines.toString();
  }

  /** Adds a section, unless it is empty. */
  private void section(String title, Stream<String> paragraphs) {
    String body = paragraphs.collect(joining("\n"));
    if (!body.isEmpty()) {
      report.add(title + "\n  " + body.stripTrailing().replaceAll("\n(?=.)", "\n  "));
    }
  }

  /** Breaks a long sentence at spaces, but not between the arguments of an atom. */
  private static String wrap(String sentence) {
    return sentence.replaceAll(
        "(?=.{" + (WIDTH + 1) + "})(.{1," + WIDTH + "}) (?![^(]*\\))", "$1\n  ");
  }
}
