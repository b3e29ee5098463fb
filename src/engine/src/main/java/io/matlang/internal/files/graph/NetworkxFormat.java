package io.matlang.internal.files.graph;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Lines;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * NetworkX's lists: of edges with their attributes, and of neighbours on one line or on several.
 */
public final class NetworkxFormat implements InputFormat {
  /** The comments that NetworkX writes above a list of neighbours. */
  private static final Pattern STAMP = Pattern.compile("#.*\\R# GMT \\w{3} \\w{3} ");

  private static final Pattern ATTRIBUTES = Pattern.compile("[^{]+\\{('.*)?}");

  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    TextInput text = input.text();
    List<String> lines = Lines.peek(text);
    boolean neighbours =
        options.is(Option.LAYOUT, "adjacency")
            || input.hasEnding("adjlist")
            || input.hasEnding("multiline_adjlist")
            || STAMP.matcher(text.head()).lookingAt();
    boolean attributes = lines.stream().anyMatch(ATTRIBUTES.asMatchPredicate());
    if (neighbours) {
      return Optional.of(
          attributes
              ? new MultilineReader(input, semiring, options)
              : new NeighbourReader(input, semiring, options));
    }
    return attributes && ATTRIBUTES.matcher(lines.get(0)).matches()
        ? Optional.of(new EdgeListReader(input, semiring, options))
        : Optional.empty();
  }
}
