package io.matlang.internal.load;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.text.Hint;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Size;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The sizes that the files of one statement or one call are read over, old and new. */
final class SizePool {
  private final Function<String, Optional<Size>> declared;
  private final LoadedKeys loaded;
  private final Map<String, Labels> named = new HashMap<>();
  private final Map<Labels, Lookalikes> lookalikes = new HashMap<>();

  SizePool(Function<String, Optional<Size>> declared, LoadedKeys loaded) {
    this.declared = declared;
    this.loaded = loaded;
  }

  /** Returns the size of a name for one side of a file, which makes that size if it is new. */
  Labels named(String name, MatrixFile file, Side side) {
    OptionalLong count = file.count(side);
    return named.computeIfAbsent(
        name,
        unused ->
            declared
                .apply(name)
                .<Labels>map(Labels.Of::new)
                .orElseGet(
                    () ->
                        count.isPresent()
                            ? new Labels.Of(new Size.Numbered(name, count.getAsLong()))
                            : new Labels.New(name)));
  }

  /**
   * Checks that the numbered side of a file fits a size, or finds the labels with which it does.
   */
  Labels fit(Labels labels, MatrixFile file, Side side, Span place) {
    OptionalLong count = file.count(side);
    if (count.isEmpty() || !(labels instanceof Labels.Of known)) {
      return labels;
    }
    if (known.size() instanceof Size.Keyed keyed) {
      if (!file.options().has(side.labels)) {
        findLabels(keyed, file, side, count.getAsLong());
      }
    } else if (!known.size().knownCount().equals(count)) {
      throw Diagnostic.type(
              "%s has %d %s, not %d"
                  .formatted(
                      file.name(),
                      count.getAsLong(),
                      side.plural,
                      known.size().knownCount().orElseThrow()),
              place)
          .help("name a new size here, or leave the shape out")
          .error();
    }
    return labels;
  }

  /** A table of the user's refuses a wrong key by itself, whereas a loaded size would gain it. */
  private void findLabels(Size.Keyed size, MatrixFile file, Side side, long count) {
    Optional<String> companion = file.companion(side);
    Set<String> keys = loaded.isLoaded(size) ? loaded.of(size) : Set.of();
    boolean complete = !keys.isEmpty() && keys.size() < LoadedKeys.MOST;
    if (companion.isPresent() && !keys.contains(EntryReader.UNIT)) {
      if (file.label(side, companion.get()).stream().noneMatch(keys::contains) && complete) {
        throw Place.of(companion.get())
            .invalid(
                "none of its labels is a key of " + size,
                "name the list and its column, as in "
                    + Hint.of(side.labels, companion.get()).and(side.column, "2"));
      }
    } else if (!keys.isEmpty()
        && count > 0
        && !keys.contains(EntryReader.UNIT)
        && (size.keyType() != KeyType.INTEGER || (complete && keys.size() == count))) {
      throw file.place()
          .invalid(
              "the file numbers its %s, but the keys of %s are labels such as %s"
                  .formatted(side.plural, size, Place.quote(keys.iterator().next())),
              "name the file that lists them in order, as in "
                  + side.labels.hint("labels.tsv")
                  + "; if the numbers are keys, set it to none");
    }
  }

  /** Returns the labels that a size has seen, if it takes any text as a new key. */
  @Nullable Lookalikes lookalikes(Labels labels) {
    if (!(labels instanceof Labels.Of known)) {
      return lookalikes.computeIfAbsent(labels, unused -> new Lookalikes());
    }
    if (!(known.size() instanceof Size.Keyed size)
        || size.keyType() != KeyType.TEXT
        || !loaded.isLoaded(size)) {
      return null;
    }
    return lookalikes.computeIfAbsent(
        labels,
        unused -> {
          Lookalikes seen = new Lookalikes();
          loaded.of(size).forEach(seen::know);
          return seen;
        });
  }
}
