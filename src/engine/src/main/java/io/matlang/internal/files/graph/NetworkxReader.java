package io.matlang.internal.files.graph;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.Delimiter;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Lines;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.PythonDict;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the readers of NetworkX's lists share: lines of vertices, and an edge's attributes. */
abstract class NetworkxReader extends EntryReader {
  private static final String WEIGHT = "weight";

  /** Since NumPy 2, its numbers print as {@code np.float64(0.5)}. */
  private static final Pattern WRAPPED = Pattern.compile("[\\w.]+\\('?([^()']*)'?\\)");

  private final TextInput text;
  private final Lines lines;
  private final char delimiter;
  private final Optional<String> chosen;
  private boolean foundValue;
  private boolean foundEdge;
  private @Nullable String otherNumber;

  NetworkxReader(FileInput input, Semiring semiring, ReadOptions options) {
    super(input, ValueParser.strict(semiring, options), options);
    text = input.text();
    delimiter =
        options
            .get(Option.DELIMITER)
            .flatMap(Delimiter::named)
            .map(Delimiter::character)
            .orElseGet(() -> delimiter(Lines.peek(input.text())));
    lines = new Lines(text, options);
    chosen = options.get(Option.VAL);
  }

  /** Labels may hold spaces, so any other delimiter that the first lines have goes before them. */
  private static char delimiter(List<String> lines) {
    for (char candidate : "\t;|,".toCharArray()) {
      if (lines.stream().anyMatch(line -> PythonDict.split(line, candidate).size() > 1)
          && lines.stream()
              .allMatch(
                  line -> PythonDict.split(line, candidate).size() > 1 || !line.contains(" "))) {
        return candidate;
      }
    }
    return ' ';
  }

  @Override
  public final Layout layout() {
    return new Layout.Labelled(Form.MATRIX);
  }

  @Override
  public final Sides sides() {
    return Sides.SAME;
  }

  @Override
  public final long line() {
    return lines.line();
  }

  /**
   * Returns the parts of the next line, or null at the end. A tuple or a dictionary is one part.
   */
  final @Nullable List<String> nextParts() {
    String line = lines.next();
    return line == null
        ? null
        : PythonDict.split(delimiter == ' ' ? line.replace('\t', ' ') : line, delimiter);
  }

  final MatlangException expected(String form, List<String> parts) {
    return place()
        .invalid(
            "expected '"
                + form
                + "', but found "
                + Place.quote(String.join(String.valueOf(delimiter), parts)));
  }

  final String vertex(String written) {
    return text.decoded(written, line());
  }

  /** Passes on a vertex that may have no edge. */
  final void setVertex(String vertex) {
    set(vertex, vertex, values.zero());
  }

  /** Returns an edge's value; as in NetworkX, that of an edge without the attribute is one. */
  final Object weigh(String written) {
    Map<String, String> attributes =
        PythonDict.parse(written)
            .orElseThrow(
                () -> place().invalid(Place.quote(written) + " is no dictionary of attributes"));
    foundEdge = true;
    String value = attributes.get(chosen.orElse(WEIGHT));
    if (value == null || ignoresValues()) {
      if (otherNumber == null) {
        otherNumber =
            attributes.keySet().stream()
                .filter(name -> Numerals.isPlain(number(attributes.getOrDefault(name, ""))))
                .findFirst()
                .orElse(null);
      }
      return values.one();
    }
    foundValue = true;
    return parseListed(number(value));
  }

  private boolean ignoresValues() {
    return chosen.filter("none"::equalsIgnoreCase).isPresent();
  }

  private static String number(String written) {
    Matcher wrapped = WRAPPED.matcher(written);
    return wrapped.matches() ? wrapped.group(1) : PythonDict.unquote(written);
  }

  @Override
  protected final void finish() {
    if (foundValue || !foundEdge || ignoresValues()) {
      return;
    }
    if (chosen.isPresent()) {
      throw input.place().invalid("no edge has the attribute " + Place.quote(chosen.get()));
    }
    if (otherNumber != null) {
      input.warn(
          0,
          "no edge has a weight, so each is a one, although there are numbers called "
              + Place.quote(otherNumber),
          "to take those, add " + Option.VAL.hint(otherNumber) + "; for ones, set val to none");
    }
  }
}
