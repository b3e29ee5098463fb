package io.matlang.internal.files.delimited;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.table.Tables;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Text in columns. It reads any text, whatever its delimiter, so it is tried last. */
public final class DelimitedFormat implements InputFormat {
  /** The first line of a file in a language that describes graphs or pages. */
  private static final Map<String, Pattern> FOREIGN =
      Map.of(
          "XML or HTML", Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|graphml|gexf|table)\\b"),
          "GML", Pattern.compile("(Creator .*\\s+)?graph\\s*\\["),
          "Pajek", Pattern.compile("(?i)\\*(vertices|network)\\s"),
          "Graphviz", Pattern.compile("(strict )?(di)?graph( \\S+)?\\s*\\{"));

  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    String head = input.text().head();
    FOREIGN.forEach(
        (language, start) -> {
          if (start.matcher(head).lookingAt()) {
            throw input
                .place()
                .error(
                    MatlangException.Kind.UNSUPPORTED,
                    "the file is " + language,
                    "save it as a list of edges, or as CSV");
          }
        });
    return Optional.of(
        Tables.reader(SampledTable.ofText(input, options), semiring, expected, Optional.empty()));
  }
}
