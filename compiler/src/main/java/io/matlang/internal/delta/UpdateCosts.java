package io.matlang.internal.delta;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Term;
import io.matlang.semiring.Semiring;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Says what a change to one row of each input costs an incremental view. */
public final class UpdateCosts {
  private UpdateCosts() {}

  /** Returns one line for each input, or the reason why the term cannot be maintained. */
  public static String describe(Term term) {
    Network network;
    try {
      network = Network.of(term);
    } catch (MatlangException refusal) {
      return String.valueOf(refusal.getMessage()).lines().findFirst().orElseThrow();
    }
    return network.inputs().stream()
        .map(Matrix::name)
        .map(input -> Name.spell(input) + ": " + cost(network, input))
        .collect(joining("\n"));
  }

  private static String cost(Network network, String input) {
    Set<Node> changed = new HashSet<>();
    Set<String> scans = new LinkedHashSet<>();
    for (Node node : network.nodes()) {
      if (node.origin().inputs().stream().anyMatch(changed::contains)
          || (node.origin() instanceof Origin.Table table && table.matrix().name().equals(input))) {
        changed.add(node);
        if (node.origin() instanceof Origin.Join join) {
          JoinTerm.of(join, changed::contains).forEach(term -> addScans(term, scans));
        }
      }
    }
    if (changed.isEmpty()) {
      return "nothing, because the view reads its table";
    } else if (!scans.isEmpty()) {
      return "follows the entries in " + String.join(", ", scans);
    }
    return changed.stream().anyMatch(UpdateCosts::takesExtreme) ? "logarithmic" : "constant";
  }

  /** Adds the operands of which a change meets more than one row. */
  private static void addScans(JoinTerm term, Set<String> scans) {
    for (int position : term.order()) {
      Node node = term.join().operands().get(position).node();
      List<Integer> given = term.givenKeys(position);
      if (!term.changes().contains(position) && given.size() < node.keys().size()) {
        String part =
            given.isEmpty()
                ? "all"
                : node.keys().size() > 2 ? "a slice" : given.contains(0) ? "a row" : "a column";
        scans.add(part + " of " + node.description());
      }
    }
  }

  private static boolean takesExtreme(Node node) {
    return node.adds()
        && node.isValued()
        && node.semiring().isIdempotent()
        && node.semiring().domain() != Semiring.Domain.BOOLEAN;
  }
}
