package io.matlang.internal.load;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import io.matlang.Entry;
import io.matlang.Input;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.MatrixFiles;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.types.KeyType;
import io.matlang.semiring.Semiring;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open file whose entries are read once, with progress, as keys of given sizes. */
final class MatrixFile implements AutoCloseable {
  private final String name;
  private final ReadOptions options;
  private final Semiring semiring;
  private final MatrixReader reader;
  private final Progress.Watcher watcher;
  private final Progress progress;

  /** What other files call the numbered rows or columns. */
  private final Map<Side, List<String>> lists = new EnumMap<>(Side.class);

  private MatrixFile(
      String name,
      ReadOptions options,
      Semiring semiring,
      MatrixReader reader,
      Progress.Watcher watcher) {
    this.name = name;
    this.options = options;
    this.semiring = semiring;
    this.reader = reader;
    this.watcher = watcher;
    this.progress = watcher.begin("reading " + Path.of(name).getFileName(), reader.totalBytes());
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  static MatrixFile open(
      Input input, Semiring semiring, MatrixReader.Expected expected, Progress.Watcher watcher) {
    ReadOptions options = new ReadOptions(input.options());
    boolean piped = isStandardInput(input.file());
    MatrixReader reader =
        piped
            ? MatrixFiles.open("stdin", System.in, semiring, options, expected)
            : MatrixFiles.open(input.file(), semiring, options, expected);
    MatrixFile file =
        new MatrixFile(
            piped ? "stdin" : input.file().toString(), options, semiring, reader, watcher);
    try {
      file.passOnWarnings();
      for (Side side : Side.values()) {
        options
            .get(side.labels)
            .filter(list -> !list.equalsIgnoreCase("none"))
            .ifPresent(list -> file.label(side, list));
      }
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  String name() {
    return name;
  }

  ReadOptions options() {
    return options;
  }

  Progress.Watcher watcher() {
    return watcher;
  }

  Place place() {
    return Place.of(name);
  }

  Sides sides() {
    if (!(reader.layout() instanceof Layout.Numbered)) {
      return reader.sides();
    }
    return lists.size() == 2 && Objects.equals(lists.get(Side.ROW), lists.get(Side.COL))
        ? Sides.SAME
        : new Sides(Sides.Relation.DIFFERENT, "", "");
  }

  /** Returns the size of a side whose keys are its numbers from 1. */
  OptionalLong count(Side side) {
    return reader.layout() instanceof Layout.Numbered size && !lists.containsKey(side)
        ? OptionalLong.of(side.of(size.rows(), size.cols()))
        : OptionalLong.empty();
  }

  /** Whether the file is a vector, and this is the side without keys. */
  boolean lacks(Side side) {
    if (reader.layout() instanceof Layout.Labelled labelled) {
      return labelled.form() == side.of(Form.ROW, Form.COLUMN);
    }
    return count(side).equals(OptionalLong.of(1))
        && count(side.of(Side.COL, Side.ROW)).orElse(0) != 1;
  }

  /** Returns the list of labels that lies beside this file by convention, if there is one. */
  Optional<String> companion(Side side) {
    String prefix = name.replaceFirst("matrix\\.mtx(\\.gz)?$", "");
    return side.companions.stream()
        .filter(unused -> !prefix.equals(name))
        .flatMap(list -> Stream.of(prefix + list, prefix + list + ".gz"))
        .filter(list -> Files.isRegularFile(Path.of(list)))
        .findFirst();
  }

  /** Names the numbered rows or columns by the lines of another file, and returns the names. */
  List<String> label(Side side, String list) {
    long count =
        count(side)
            .orElseThrow(
                () ->
                    place()
                        .invalid(
                            "the file has labels of its own, so "
                                + side.labels.key()
                                + " does not apply"));
    Map<String, String> settings = new HashMap<>();
    options.get(side.column).ifPresent(column -> settings.put(Option.ROW.key(), column));
    for (Option shared : List.of(Option.HEADER, Option.ENCODING, Option.DELIMITER)) {
      options.get(shared).ifPresent(value -> settings.put(shared.key(), value));
    }
    List<String> labels = MatrixFiles.labels(Path.of(list), new ReadOptions(settings));
    if (labels.size() != count) {
      String message =
          "there are %d labels for the %d %s of %s"
              .formatted(labels.size(), count, side.plural, name);
      throw labels.size() - 1 == count
          ? Place.of(list)
              .invalid(message, "if the first line is a header, add " + Option.HEADER.hint("true"))
          : Place.of(list).invalid(message);
    }
    Set<String> distinct = new HashSet<>();
    for (String label : labels) {
      if (!distinct.add(label)) {
        throw Place.of(list)
            .invalid(
                Place.quote(label) + " names two " + side.plural + " of " + name,
                "choose a column whose labels differ with the option " + side.column.key());
      }
    }
    lists.put(side, labels);
    return labels;
  }

  /** Returns the entries, among them those whose value is the zero, since they bring keys. */
  Iterator<Entry> entries(Labels rows, Labels cols) {

    boolean indexed =
        lists.isEmpty() && takesNumbers(rows, Side.ROW) && takesNumbers(cols, Side.COL);
    boolean exact = options.is(Option.KEYS, "exact");
    List<String> rowList = lists.get(Side.ROW);
    List<String> colList = lists.get(Side.COL);
    Iterator<Entry> read =
        new AbstractIterator<>() {
          @Override
          protected @Nullable Entry computeNext() {
            if (!reader.next()) {
              passOnWarnings();
              return endOfData();
            }
            progress.step(reader.bytesRead());
            if (indexed && reader.hasIndices()) {
              return new Entry(reader.rowIndex(), reader.colIndex(), reader.value());
            }
            String row =
                rowList == null ? reader.rowLabel() : rowList.get((int) reader.rowIndex() - 1);
            String col =
                colList == null ? reader.colLabel() : colList.get((int) reader.colIndex() - 1);
            return new Entry(
                key(rows, row, reader.rowIsText() || (exact && !Numerals.isInteger(row))),
                key(cols, col, reader.colIsText() || (exact && !Numerals.isInteger(col))),
                reader.value());
          }
        };
    return lists.isEmpty() ? read : Iterators.concat(read, listedKeys(rows, cols));
  }

  /** Whether any number is a key as it is; the reader has checked it against a header's sizes. */
  private boolean takesNumbers(Labels labels, Side side) {
    return labels instanceof Labels.New
        || (labels.isNumbered()
            ? count(side).isPresent()
            : ((Labels.Of) labels).size().keyType() == KeyType.INTEGER);
  }

  /** Returns an absent entry for each label in a list, which is a key even if it has no entry. */
  private Iterator<Entry> listedKeys(Labels rows, Labels cols) {
    List<String> rowLabels = lists.getOrDefault(Side.ROW, List.of(EntryReader.UNIT));
    List<String> colLabels = lists.getOrDefault(Side.COL, List.of(EntryReader.UNIT));
    boolean empty =
        rowLabels.isEmpty()
            || colLabels.isEmpty()
            || Stream.of(Side.values()).anyMatch(side -> count(side).orElse(1) == 0);
    Object zero = ValueParser.zeroOf(semiring);
    return IntStream.range(0, empty ? 0 : Math.max(rowLabels.size(), colLabels.size()))
        .mapToObj(
            i ->
                new Entry(
                    key(rows, rowLabels.get(i % rowLabels.size()), false),
                    key(cols, colLabels.get(i % colLabels.size()), false),
                    zero))
        .iterator();
  }

  private Object key(Labels labels, String label, boolean isText) {
    try {
      return labels.key(label, isText);
    } catch (MatlangException e) {
      throw place().at(reader.line()).error(e.kind(), String.valueOf(e.getMessage()));
    }
  }

  private void passOnWarnings() {
    reader.takeWarnings().forEach(watcher.warnings());
  }

  void warn(String message, String help) {
    watcher.warnings().accept(place().warning(message, help));
  }

  @Override
  public void close() {
    progress.close();
    reader.close();
  }
}
