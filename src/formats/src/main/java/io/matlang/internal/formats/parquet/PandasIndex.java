package io.matlang.internal.formats.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.matlang.internal.types.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The index of a data frame, as pandas describes it in a file's metadata.
 *
 * @param columns the columns that hold it, which pandas writes last
 * @param range an index with a name and even steps, which pandas does not write at all
 */
record PandasIndex(List<String> columns, Optional<Range> range) {
  static final PandasIndex NONE = new PandasIndex(List.of(), Optional.empty());

  record Range(String name, long start, long step) {}

  static PandasIndex parse(String metadata) throws IOException {
    List<String> columns = new ArrayList<>();
    Map<String, String> range = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(metadata)) {
      json.nextToken();
      for (String field; (field = json.nextFieldName()) != null; json.skipChildren()) {
        if (json.nextToken() == JsonToken.START_ARRAY && field.equals("index_columns")) {
          for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
            if (token == JsonToken.VALUE_STRING && json.getParsingContext().inArray()) {
              columns.add(json.getText());
            } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
              range.put(json.currentName(), json.getText());
            }
          }
        }
      }
    }
    return new PandasIndex(
        columns,
        Optional.ofNullable(range.get("name"))
            .map(
                name ->
                    new Range(
                        name,
                        Values.integer(range.getOrDefault("start", "")).orElse(0),
                        Values.integer(range.getOrDefault("step", "")).orElse(1))));
  }

  /** Returns a column's name as a CSV file's header would have it. */
  static String shown(String column) {
    return column.matches("__index_level_\\d+__") ? "" : column;
  }
}
