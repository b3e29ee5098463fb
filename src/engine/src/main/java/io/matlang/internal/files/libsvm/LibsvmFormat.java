package io.matlang.internal.files.libsvm;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.SpooledReader;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Lines;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The format of LIBSVM and SVMlight: on each line a label, and then {@code index:value} pairs. */
public final class LibsvmFormat implements InputFormat {
  private static final List<String> ENDINGS = List.of("libsvm", "svm", "svmlight");
  private static final Pattern PAIR = Pattern.compile("(qid|0|[1-9]\\d*):.+");
  private static final Pattern LABEL = Pattern.compile("[+-]?[\\d.,eE+-]+");

  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    if (ENDINGS.stream().noneMatch(input::hasEnding)
        && (options.has(Option.DELIMITER) || !announces(input.text()))) {
      return Optional.empty();
    }
    LibsvmReader reader = new LibsvmReader(input, semiring, options);
    return Optional.of(new SpooledReader(reader, semiring, options, reader::shift));
  }

  /** A single pair on every line could as well be a time of day. */
  private static boolean announces(TextInput text) {
    long most = 0;
    for (String line : Lines.peek(text)) {
      List<String> words = LibsvmReader.words(line).limit(20).toList();
      long pairs = words.stream().filter(PAIR.asMatchPredicate()).count();
      if (pairs < words.size() - (LABEL.matcher(words.get(0)).matches() ? 1 : 0)) {
        return false;
      }
      boolean times =
          words.stream()
              .skip(1)
              .allMatch(word -> word.matches("([01]?\\d|2[0-4]):[0-5]\\d(:\\d\\d)?"));
      most = Math.max(most, times ? 0 : pairs);
    }
    return most > 0;
  }
}
