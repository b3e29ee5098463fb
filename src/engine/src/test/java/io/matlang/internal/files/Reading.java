package io.matlang.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads a text as a file, and spells the outcome on one line such as {@code 2x2: 1>2=0.5}. */
@SuppressWarnings("ArrayRecordComponent") // Readings are never compared.
record Reading(
    String name, byte[] bytes, Semiring semiring, ReadOptions options, Expected expected) {
  static Reading of(String text) {
    return of(text.getBytes(UTF_8));
  }

  static Reading of(byte[] bytes) {
    return new Reading("in", bytes, Semiring.REAL, ReadOptions.NONE, Expected.ANY);
  }

  Reading named(String other) {
    return new Reading(other, bytes, semiring, options, expected);
  }

  Reading over(Semiring other) {
    return new Reading(name, bytes, other, options, expected);
  }

  Reading as(Expected other) {
    return new Reading(name, bytes, semiring, options, other);
  }

  /** Takes options as in {@code "row=2 col=1"}. */
  Reading with(String settings) {
    Map<String, String> values = new HashMap<>();
    for (String setting : settings.split(" ")) {
      values.put(setting.split("=")[0], setting.split("=")[1]);
    }
    return new Reading(name, bytes, semiring, new ReadOptions(values), expected);
  }

  MatrixReader open() {
    return MatrixFiles.open(name, new ByteArrayInputStream(bytes), semiring, options, expected);
  }

  List<Entry> entries() {
    try (MatrixReader reader = open()) {
      return entries(reader);
    }
  }

  static List<Entry> entries(MatrixReader reader) {
    List<Entry> entries = new ArrayList<>();
    while (reader.next()) {
      if (!reader.isAbsent()) {
        entries.add(new Entry(reader.rowLabel(), reader.colLabel(), reader.value()));
      }
    }
    return entries;
  }

  String result() {
    try (MatrixReader reader = open()) {
      String layout =
          reader.layout() instanceof Layout.Numbered size
              ? size.rows() + "x" + size.cols()
              : switch (((Layout.Labelled) reader.layout()).form()) {
                case MATRIX -> "matrix";
                case COLUMN -> "vector";
                case ROW -> "row";
              };
      return entries(reader).stream()
          .map(
              entry -> " " + entry.row() + ">" + entry.col() + "=" + Numerals.format(entry.value()))
          .collect(joining("", layout + ":", ""));
    }
  }

  void gives(String expectedResult) {
    assertThat(result()).isEqualTo(expectedResult);
  }

  /** Returns what the reader has to say of the whole file, or the error with which it stops. */
  String complaints() {
    try (MatrixReader reader = open()) {
      entries(reader);
      return String.join("\n", reader.takeWarnings());
    } catch (MatlangException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** Checks the result, and that it comes without a warning. */
  void givesQuietly(String expectedResult) {
    gives(expectedResult);
    assertThat(complaints()).isEmpty();
  }

  /** Returns this reading with the options that its warning or error suggests. */
  Reading advised() {
    Map<String, String> values = new HashMap<>(options.values());
    Pattern.compile("--read (\\w+)=(?:'([^']*)'|([^\\s;]+))")
        .matcher(complaints())
        .results()
        .forEach(
            hint ->
                values.put(
                    hint.group(1), Objects.requireNonNullElse(hint.group(2), hint.group(3))));
    return new Reading(name, bytes, semiring, new ReadOptions(values), expected);
  }

  AbstractThrowableAssert<?, ? extends Throwable> fails(String... parts) {
    return assertThatThrownBy(this::result)
        .isInstanceOf(MatlangException.class)
        .hasMessageContainingAll(parts);
  }
}
