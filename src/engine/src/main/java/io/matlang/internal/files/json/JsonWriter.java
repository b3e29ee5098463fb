package io.matlang.internal.files.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.matlang.Entry;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.text.Numerals;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a result as one line of JSON. */
public final class JsonWriter implements ResultWriter {
  @Override
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    out.write(info.statesForm() ? "{\"form\": \"" + info.form().words() + "\", " : "{");
    write("entries", entries, entry -> List.of(entry.row(), entry.col(), entry.value()), out);
  }

  @Override
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    out.write("{");
    write("rows", rows, row -> row, out);
  }

  private static <T> void write(
      String name, Iterator<T> rows, Function<T, List<?>> cells, Writer out) throws IOException {
    out.write("\"" + name + "\": [");
    for (String separator = ""; rows.hasNext(); separator = ", ") {
      StringJoiner array = new StringJoiner(", ", separator + "[", "]");
      cells.apply(rows.next()).forEach(cell -> array.add(spell(cell)));
      out.write(array.toString());
    }
    out.write("]}\n");
  }

  private static String spell(@Nullable Object cell) {
    if (cell == null) {
      return "null";
    }
    String text = Numerals.format(cell);
    // JSON has no infinity and no NaN, so those become strings.
    return cell instanceof Boolean || (cell instanceof Number && Numerals.isPlain(text))
        ? text
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
