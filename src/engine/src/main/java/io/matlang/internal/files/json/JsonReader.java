package io.matlang.internal.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.format.ValueParser;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextInput;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads what {@link JsonWriter} writes for a matrix. */
final class JsonReader extends EntryReader {
  private static final Pattern START = Pattern.compile("\\s*+\\{\\s*+\"");

  private final JsonParser json;
  private final TextInput text;
  private final Form form;
  private final boolean ignoresValues;

  JsonReader(FileInput input, Semiring semiring, ReadOptions options, Expected expected) {
    super(input, ValueParser.strict(semiring, options), options);
    text = input.text();
    ignoresValues = options.is(Option.VAL, "none");
    String head = text.head();
    try {
      json = new JsonFactory().createParser(text);
    } catch (IOException e) {
      throw input.place().cannot("read", e);
    }
    Optional<Form> stated;
    try {
      stated = readStart(json);
    } catch (IOException e) {
      throw malformed();
    }
    if (expected == Expected.VECTOR || options.is(Option.LAYOUT, "vector")) {
      form = Form.COLUMN;
    } else {
      form =
          expected == Expected.MATRIX || options.has(Option.LAYOUT)
              ? Form.MATRIX
              : stated.orElseGet(() -> shownBy(head));
    }
  }

  /** Reads up to the first entry, and returns the form if the file states one. */
  private static Optional<Form> readStart(JsonParser json) throws IOException {
    String field = json.nextToken() == JsonToken.START_OBJECT ? json.nextFieldName() : null;
    Optional<Form> stated = Optional.empty();
    if ("form".equals(field)) {
      stated = Form.named(String.valueOf(json.nextTextValue()));
      field = json.nextFieldName();
    }
    if (!"entries".equals(field) || json.nextToken() != JsonToken.START_ARRAY) {
      throw new IOException("no entries");
    }
    return stated;
  }

  private static Form shownBy(String head) {
    List<String> rows = new ArrayList<>();
    List<String> cols = new ArrayList<>();
    try (JsonParser sample = new JsonFactory().createParser(head)) {
      readStart(sample);
      while (sample.nextToken() == JsonToken.START_ARRAY) {
        sample.nextToken();
        String row = String.valueOf(sample.getText());
        sample.nextToken();
        String col = String.valueOf(sample.getText());
        sample.nextToken();
        sample.nextToken();
        rows.add(row);
        cols.add(col);
      }
    } catch (IOException e) {
      // The head may end anywhere. A real fault comes up again when the entry is read.
    }
    return Form.shownBy(rows, cols);
  }

  static boolean announces(TextInput input) {
    return START.matcher(input.head()).lookingAt();
  }

  @Override
  public Layout layout() {
    return new Layout.Labelled(form);
  }

  @Override
  public long line() {
    return text.skippedLines() + json.currentLocation().getLineNr();
  }

  @Override
  protected boolean advance() {
    try {
      if (json.nextToken() == JsonToken.END_ARRAY) {
        require(json.nextToken() == JsonToken.END_OBJECT && json.nextToken() == null);
        return false;
      }
      readEntry();
      return true;
    } catch (IOException e) {
      throw malformed();
    }
  }

  private void readEntry() throws IOException {
    require(json.currentToken() == JsonToken.START_ARRAY);
    String row = scalar();
    boolean rowIsText = isText(row);
    String col = scalar();
    boolean colIsText = isText(col);
    String value = scalar();
    require(json.nextToken() == JsonToken.END_ARRAY);
    checkUnit(form, row, col);
    set(row, col, ignoresValues ? values.one() : parseListed(value));
    markText(rowIsText, colIsText);
  }

  private boolean isText(String label) {
    return json.currentToken() == JsonToken.VALUE_STRING && !Numerals.isInteger(label);
  }

  private String scalar() throws IOException {
    JsonToken token = json.nextToken();
    require(token != null && token.isScalarValue() && token != JsonToken.VALUE_NULL);
    String scalar = json.getText();
    return scalar.indexOf(TextInput.UNDECODABLE) < 0 ? scalar : text.decoded(scalar, line());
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
