package io.matlang.internal.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.util.regex.Pattern;

/** Reads what {@link JsonWriter} writes for a matrix. */
final class JsonReader extends EntryReader {
  private static final Pattern START = Pattern.compile("\\s*+\\{\\s*+\"");

  /** Beside a label that is a text, the number 1 is the unit column. */
  private static final Pattern SAVED_VECTOR =
      Pattern.compile("[^\\[]*+[\\[\\s]++\"(?:[^\"\\\\]|\\\\.)*+\"\\s*+,\\s*+1\\s*+,");

  private final JsonParser json;
  private final boolean vector;
  private final boolean ignoresValues;
  private boolean ended;

  JsonReader(TextInput input, Semiring semiring, ReadOptions options, Expected expected) {
    super(input, ValueParser.strict(semiring), options);
    vector =
        expected == Expected.VECTOR
            || options.is(Option.LAYOUT, "vector")
            || (expected == Expected.ANY
                && !options.has(Option.LAYOUT)
                && SAVED_VECTOR.matcher(input.head()).lookingAt());
    ignoresValues = options.is(Option.VAL, "none");
    try {
      json = new JsonFactory().createParser(input);
    } catch (IOException e) {
      throw input.place().cannot("read", e);
    }
    try {
      require(json.nextToken() == JsonToken.START_OBJECT && "entries".equals(json.nextFieldName()));
      require(json.nextToken() == JsonToken.START_ARRAY);
    } catch (IOException e) {
      throw malformed();
    }
  }

  static boolean announces(TextInput input) {
    return START.matcher(input.head()).lookingAt();
  }

  @Override
  public Layout layout() {
    return new Layout.Labelled(vector);
  }

  @Override
  public long line() {
    return input.skippedLines() + json.currentLocation().getLineNr();
  }

  @Override
  protected boolean advance() {
    try {
      if (!ended && json.nextToken() == JsonToken.END_ARRAY) {
        require(json.nextToken() == JsonToken.END_OBJECT && json.nextToken() == null);
        ended = true;
      }
      if (!ended) {
        readEntry();
      }
      return !ended;
    } catch (IOException e) {
      throw malformed();
    }
  }

  private void readEntry() throws IOException {
    require(json.currentToken() == JsonToken.START_ARRAY);
    String row = scalar();
    String col = scalar();
    String value = scalar();
    require(json.nextToken() == JsonToken.END_ARRAY);
    if (vector) {
      checkUnit(col);
    }
    set(row, col, ignoresValues ? values.one() : parse(value));
  }

  private String scalar() throws IOException {
    JsonToken token = json.nextToken();
    require(token != null && token.isScalarValue() && token != JsonToken.VALUE_NULL);
    String text = json.getText();
    return text.indexOf(TextInput.UNDECODABLE) < 0 ? text : input.decoded(text, line());
  }

  private void require(boolean wellFormed) {
    if (!wellFormed) {
      throw malformed();
    }
  }

  private MatlangException malformed() {
    return place().invalid("expected JSON of the form {\"entries\": [[row, col, val], ...]}");
  }
}
