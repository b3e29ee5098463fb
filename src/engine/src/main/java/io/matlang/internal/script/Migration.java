package io.matlang.internal.script;

import com.google.common.collect.Lists;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.SchemaFile;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.tables.OwnTables;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Decides what becomes of each declaration on the way from one schema to the next. */
final class Migration {
  /** What happens to a name. */
  enum Fate {
    UNTOUCHED,
    CREATED,
    DROPPED,
    /** It is dropped and made again. */
    REBUILT,
    /** Its table stays, and its row in the catalog is written anew. */
    RECORDED,
    /** Its table is made again, with the entries that fit. */
    CARRIED_OVER
  }

  private final Installed before;
  private final SchemaFile after;
  private final Dialect dialect;
  private final Map<String, Fate> fates = new LinkedHashMap<>();
  private final List<String> losses = new ArrayList<>();

  Migration(Installed before, SchemaFile after, Dialect dialect) {
    this.before = before;
    this.after = after;
    this.dialect = dialect;
    for (SchemaFile.Step step : after.steps()) {
      Declaration next = step.declaration();
      if (next != null) {
        fates.put(
            next.name(),
            before
                .schema()
                .declaration(next.name())
                .map(old -> fate(old, next, step))
                .orElse(Fate.CREATED));
      }
    }
    for (Declaration old : before.schema().declarations()) {
      if (old instanceof Declaration.Foreign foreign) {
        throw foreign.unusable();
      }
      if (fates.putIfAbsent(old.name(), Fate.DROPPED) == null) {
        lose(old, "is dropped");
      }
    }
  }

  private Fate fate(Declaration old, Declaration next, SchemaFile.Step step) {
    String formula = before.formulas().get(old.name());
    boolean refilled =
        formula != null && Installed.formula(step).filter(now -> !now.equals(formula)).isPresent();
    if (!refilled
        && old.definition().equals(next.definition())
        && next.uses().stream().allMatch(used -> fate(used) == Fate.UNTOUCHED)) {
      return Fate.UNTOUCHED;
    } else if (refilled
        || old.kind() != Declaration.Kind.TABLE
        || next.kind() != Declaration.Kind.TABLE) {
      lose(old, refilled ? "is filled from another formula" : "becomes something else");
      return Fate.REBUILT;
    }
    Matrix from = ((Declaration.OfMatrix) old).matrix();
    Matrix to = ((Declaration.OfMatrix) next).matrix();
    if (!from.semiring().equals(to.semiring())
        || !areAlike(from.shape().rows(), to.shape().rows())
        || !areAlike(from.shape().cols(), to.shape().cols())) {
      lose(old, "gets other keys or another semiring");
      return Fate.REBUILT;
    } else if (shrinks(from.shape().rows(), to.shape().rows())
        || shrinks(from.shape().cols(), to.shape().cols())) {
      lose(old, "gets smaller");
    }
    return new OwnTables(dialect, before.schema())
            .entries(from)
            .equals(new OwnTables(dialect, after.schema()).entries(to))
        ? Fate.RECORDED
        : Fate.CARRIED_OVER;
  }

  /** Whether the keys of one size can be keys of another. The database checks those of tables. */
  private static boolean areAlike(Size from, Size to) {
    return (from instanceof Size.Keyed) == (to instanceof Size.Keyed);
  }

  private static boolean shrinks(Size from, Size to) {
    return !(from instanceof Size.Keyed)
        && to.knownCount().orElseThrow() < from.knownCount().orElseThrow();
  }

  private void lose(Declaration old, String why) {
    if (old.kind() == Declaration.Kind.TABLE || old.kind() == Declaration.Kind.LOADED_SIZE) {
      losses.add(old.describe() + " " + why);
    }
  }

  Fate fate(String name) {
    return fates.getOrDefault(name, Fate.UNTOUCHED);
  }

  /** Returns the changes by which stored entries are lost, in words. */
  List<String> losses() {
    return losses;
  }

  /** Returns the declarations that do not stay as they are, each before those that it needs. */
  List<Declaration> outgoing() {
    return Lists.reverse(before.schema().inOrder(old -> fate(old.name()) != Fate.UNTOUCHED));
  }

  /** Returns what has one of some fates, as it will be or else as it was. */
  List<Declaration> with(Fate... wanted) {
    return fates.keySet().stream()
        .filter(name -> List.of(wanted).contains(fate(name)))
        .flatMap(
            name ->
                after
                    .schema()
                    .declaration(name)
                    .or(() -> before.schema().declaration(name))
                    .stream())
        .toList();
  }
}
