package io.matlang.internal.load;

import io.matlang.Entry;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.text.Option;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Warns where the rows and columns of a file were given one size, but are different things. */
final class SharingCheck {
  /** The share of its keys that a grid over one size has on both sides. */
  private static final double LEAST_SHARED = 0.8;

  private final MatrixFile file;
  private final boolean listed;
  private final String names;
  private final Set<Object> rows = new HashSet<>();
  private final Set<Object> cols = new HashSet<>();
  private boolean watching = true;
  private long entries;

  /** Takes the names to suggest for two sizes. */
  SharingCheck(MatrixFile file, String names) {
    this.file = file;
    this.listed = file.sides().relation() == Sides.Relation.LISTED;
    this.names = names;
  }

  void see(Entry entry) {
    if (watching) {
      entries++;
      rows.add(entry.row());
      cols.add(entry.col());
      boolean overlap = rows.contains(entry.col()) || cols.contains(entry.row());
      watching = rows.size() + cols.size() < LoadedKeys.MOST && (listed || !overlap);
    }
  }

  void report() {
    reason()
        .ifPresent(
            reason ->
                file.warn(
                    "the rows and the columns share one size, but " + reason,
                    "for two sizes, add "
                        + Option.SIZES.hint(names)
                        + "; if they are one, give it one name"));
  }

  private Optional<String> reason() {
    long shared = rows.stream().filter(cols::contains).count();
    long all = rows.size() + cols.size() - shared;
    String none = "no key is in both";
    Sides sides = file.sides();
    if (entries == 0) {
      return Optional.empty();
    }
    return switch (sides.relation()) {
      case NAMED_APART ->
          Optional.of("they seem to be different things, " + sides.rows() + " and " + sides.cols())
              .filter(unused -> shared == 0 || rows.iterator().next() instanceof Long);
      case LISTED ->
          Optional.of(
                  shared == 0 ? none : "only " + shared + " of the " + all + " keys are in both")
              .filter(
                  unused ->
                      shared
                          < LEAST_SHARED
                              * (all < LoadedKeys.MOST / 2
                                  ? all
                                  : Math.min(rows.size(), cols.size())));
      case UNKNOWN ->
          Optional.of(none)
              .filter(
                  unused -> shared == 0 && entries > 2 && Math.min(rows.size(), cols.size()) > 1);
      case SAME, DIFFERENT -> Optional.empty();
    };
  }
}
