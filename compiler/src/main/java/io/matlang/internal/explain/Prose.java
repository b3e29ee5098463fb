package io.matlang.internal.explain;

import io.matlang.internal.classify.Witness;
import io.matlang.internal.logic.RulePrinter;
import java.util.List;

/** Small helpers for sentences. */
final class Prose {
  /** Beyond this many, the items of a list are counted and not named. */
  private static final int LISTED = 8;

  private Prose() {}

  /** Returns "a", "a and b" or "a, b and c". */
  static String list(List<String> items) {
    if (items.size() > LISTED) {
      return String.join(", ", items.subList(0, LISTED - 1))
          + " and "
          + (items.size() - LISTED + 1)
          + " more";
    }
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Says why a witness keeps a query out of a class. */
  static String reason(Witness witness, RulePrinter printer) {
    List<String> variables = witness.variables().stream().map(printer.names()::of).toList();
    List<String> atoms = witness.atoms().stream().map(atom -> atom.text(printer)).toList();
    String first = variables.get(0);
    String last = variables.get(variables.size() - 1);
    return switch (witness.kind()) {
      case CYCLE -> list(atoms) + " form a cycle through " + list(variables);
      case BRIDGE ->
          "%s join the result's %s and %s only through the summed %s"
              .formatted(
                  list(atoms), first, last, list(variables.subList(1, variables.size() - 1)));
      case CROSSING ->
          "%s and %s meet in %s, yet %s lacks %s, and %s lacks %s"
              .formatted(first, last, atoms.get(0), atoms.get(1), last, atoms.get(2), first);
      case SUMMED_ABOVE_FREE ->
          "the summed %s meets the result's %s in %s, and is also in %s"
              .formatted(last, first, atoms.get(0), atoms.get(1));
    };
  }
}
