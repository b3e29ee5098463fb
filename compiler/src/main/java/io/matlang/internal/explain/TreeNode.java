package io.matlang.internal.explain;

import io.matlang.internal.classify.JoinTree;
import io.matlang.internal.logic.RulePrinter;
import java.util.ArrayList;
import java.util.List;

/**
 * A node of a join tree, ready to print.
 *
 * @param parent the parent's place in the list of nodes, or -1 for the root
 * @param last whether no sibling follows
 */
record TreeNode(int parent, boolean last, String label, boolean connex) {
  /** Lists the nodes, each before its children. */
  static List<TreeNode> list(JoinTree root, RulePrinter printer) {
    List<TreeNode> nodes = new ArrayList<>();
    add(root, -1, true, printer, nodes);
    return nodes;
  }

  private static void add(
      JoinTree tree, int parent, boolean last, RulePrinter printer, List<TreeNode> nodes) {
    int self = nodes.size();
    String label =
        tree.atom()
            .map(atom -> atom.text(printer))
            .orElseGet(() -> "{" + printer.names().list(tree.variables()) + "}");
    nodes.add(new TreeNode(parent, last, label, tree.connex()));
    for (int i = 0; i < tree.children().size(); i++) {
      add(tree.children().get(i), self, i == tree.children().size() - 1, printer, nodes);
    }
  }
}
