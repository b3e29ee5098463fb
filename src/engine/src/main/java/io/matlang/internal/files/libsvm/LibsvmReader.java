package io.matlang.internal.files.libsvm;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Lines;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the features as a matrix with a row for each line, or the labels as a vector. */
final class LibsvmReader extends EntryReader {
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");

  private final Lines lines;
  private final boolean readsLabels;
  private final boolean ignoresValues;
  private final Optional<Long> base;
  private final Optional<Long> width;
  private Iterator<String> pairs = Collections.emptyIterator();
  private long rows;
  private long greatest = -1;
  private boolean hasIndexZero;

  LibsvmReader(FileInput input, Semiring semiring, ReadOptions options) {
    super(input, ValueParser.strict(semiring, options), options);
    boolean saysZero =
        input.text().head().lines().limit(5).anyMatch("# Column indices are zero-based"::equals);
    lines = new Lines(input.text(), options);
    readsLabels = options.is(Option.VAL, "label");
    ignoresValues = options.is(Option.VAL, "none");
    if (options.has(Option.VAL) && !readsLabels && !ignoresValues) {
      throw input
          .place()
          .invalid(
              "a LIBSVM file has no column to take as val",
              "for its labels, add " + Option.VAL.hint("label"));
    }
    base =
        options
            .get(Option.BASE)
            .map(Long::valueOf)
            .or(() -> saysZero ? Optional.of(0L) : Optional.empty());
    width = options.get(Option.COLUMNS).map(Long::valueOf);
  }

  static Stream<String> words(String line) {
    int comment = line.indexOf('#');
    return BLANKS.splitAsStream(comment <= 0 ? line : line.substring(0, comment));
  }

  /** Returns what makes the indices count from 1. scikit-learn writes them from 0. */
  long shift() {
    return readsLabels ? 0 : 1 - base.orElse(hasIndexZero ? 0L : 1L);
  }

  @Override
  public Layout layout() {
    return new Layout.Numbered(
        rows, readsLabels ? 1 : width.orElse(Math.max(0, greatest + shift())));
  }

  @Override
  public long line() {
    return lines.line();
  }

  @Override
  protected boolean advance() {
    while (!pairs.hasNext()) {
      String line = lines.next();
      if (line == null) {
        if (rows == 0) {
          throw input.place().invalid("the file is empty");
        }
        return false;
      }
      rows++;
      List<String> words = words(line).toList();
      // A line with several labels may have none.
      boolean labelled = !words.get(0).contains(":");
      if (readsLabels) {
        if (!labelled || words.get(0).contains(",")) {
          throw place().invalid("expected one label, but found " + Place.quote(words.get(0)));
        }
        set(rows, 1, parse(words.get(0)));
        return true;
      }
      pairs =
          words.stream().skip(labelled ? 1 : 0).filter(word -> !word.startsWith("qid:")).iterator();
    }
    readPair(pairs.next());
    return true;
  }

  private void readPair(String pair) {
    int colon = pair.indexOf(':');
    if (colon < 1
        || colon > 18
        || !pair.substring(0, colon).chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
      throw place().invalid("expected 'index:value', but found " + Place.quote(pair));
    }
    long index = Long.parseLong(pair, 0, colon, 10);
    hasIndexZero |= index == 0;
    greatest = Math.max(greatest, index);
    if (index + shift() < 1) {
      throw place()
          .invalid("the indices count from 1, but here is a 0", "add " + Option.BASE.hint("0"));
    }
    if (width.isPresent() && greatest + shift() > width.get()) {
      throw place().invalid("the index " + greatest + " is beyond the " + width.get() + " columns");
    }
    set(rows, index, ignoresValues ? values.one() : parse(pair.substring(colon + 1)));
  }
}
