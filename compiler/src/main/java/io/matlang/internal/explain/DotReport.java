package io.matlang.internal.explain;

import io.matlang.internal.classify.Atom;
import io.matlang.internal.classify.JoinTree;
import io.matlang.internal.classify.Witness;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.syntax.Diagnostic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Draws each part for Graphviz: its join tree with the connex part shaded, or, where it has none,
 * its atoms and variables with the witness in red.
 */
final class DotReport {
  private static final String SHADED = ", style=filled, fillcolor=gray85";
  private static final String RED = ", color=red, fontcolor=red";

  private final Analysis analysis;
  private final RulePrinter printer;
  private final StringJoiner lines = new StringJoiner("\n");

  DotReport(Analysis analysis) {
    this.analysis = analysis;
    this.printer = analysis.parts().printer();
  }

  String write() {
    lines.add("digraph matlang {").add("  node [shape=box];").add("  edge [dir=none];");
    analysis.parts().combination().ifPresent(rule -> lines.add("  label=" + quote(rule) + ";"));
    List<Part> parts = analysis.parts().list();
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      String prefix = "p" + i + "_";
      lines.add("  subgraph cluster_" + i + " {");
      lines.add(
          "    label="
              + quote(Diagnostic.abbreviate(part.rule()) + "\n" + part.queryClass())
              + ";");
      part.joinTree().ifPresentOrElse(root -> tree(prefix, root), () -> graph(prefix, part));
      lines.add("  }");
    }
    return lines.add("}").toString();
  }

  private void tree(String prefix, JoinTree root) {
    List<TreeNode> nodes = TreeNode.list(root, printer);
    for (int i = 0; i < nodes.size(); i++) {
      TreeNode node = nodes.get(i);
      node(prefix + i, node.label(), node.connex() ? SHADED : "");
      if (node.parent() >= 0) {
        edge(prefix + node.parent(), prefix + i);
      }
    }
  }

  private void graph(String prefix, Part part) {
    List<Witness> blame = part.classification().witnesses().stream().limit(1).toList();
    Set<Variable> drawn = new HashSet<>();
    List<Atom> atoms = part.query().atoms();
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      node(
          prefix + i,
          atom.text(printer),
          blame.stream().anyMatch(witness -> witness.atoms().contains(atom)) ? RED : "");
      for (Variable variable : atom.variables()) {
        String name = printer.names().of(variable);
        if (drawn.add(variable)) {
          node(
              prefix + name,
              name,
              ", shape=circle" + (part.query().free().contains(variable) ? SHADED : ""));
        }
        edge(prefix + i, prefix + name);
      }
    }
  }

  private void node(String id, String label, String attributes) {
    lines.add("    " + id + " [label=" + quote(label) + attributes + "];");
  }

  private void edge(String from, String to) {
    lines.add("    " + from + " -> " + to + ";");
  }

  private static String quote(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("&", "&amp;")
            .replaceAll("\\R", "\\\\n")
        + '"';
  }
}
