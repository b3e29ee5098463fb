package io.matlang.internal.files.table;

import io.matlang.internal.files.text.Option;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the labels down one column, and deals with those that are missing. */
final class KeyCells {
  private final SampledTable table;
  private final Column column;
  private final boolean drops;
  private final boolean fills;
  private @Nullable String label;
  private boolean text;

  KeyCells(SampledTable table, Column column) {
    this.table = table;
    this.column = column;
    drops = table.options().is(Option.UNLABELLED, "drop");
    fills = table.options().is(Option.UNLABELLED, "fill");
  }

  /** Returns the current row's label, or null if the row is to be dropped for the lack of one. */
  @Nullable String read() {
    if (!table.lacksLabel(column)) {
      label = table.label(column);
      text = table.isText(column);
    } else if (drops) {
      return null;
    } else if (!fills || label == null) {
      throw table
          .place()
          .invalid("the label in column " + column.reference() + " is missing", help());
    }
    return label;
  }

  boolean isText() {
    return text;
  }

  private String help() {
    if (table.columns().stream().map(table::cell).anyMatch(Totals::isName)) {
      return "to leave totals out, add " + Option.TOTALS.hint("drop");
    }
    List<String> named = column.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (named.isEmpty()) {
      return "the column is empty; the options row and col pick others";
    }
    // An outline names each group once, at its top.
    boolean outline =
        label != null
            && column.index() == 0
            && table.columns().size() > 2
            && Set.copyOf(named).size() == named.size()
            && !column.isPointed()
            && !table.isAtLastRow();
    return outline
        ? "if the label above goes on, add "
            + Option.UNLABELLED.hint("fill")
            + "; to leave such rows out, set it to drop"
        : "to leave such rows out, add "
            + Option.UNLABELLED.hint("drop")
            + "; if the label above goes on, set it to fill";
  }
}
