package io.matlang.internal.formats.parquet;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.table.Row;
import io.matlang.internal.files.table.RowSupplier;
import io.matlang.internal.files.text.FileInput;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a file's columns as its first row, and then its rows as they stream by. */
final class ParquetRows implements RowSupplier {
  private static final Pattern NUMBER =
      Pattern.compile("U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL.*|BOOLEAN");

  private final FileInput input;
  private final Map<String, String> metadata = new HashMap<>();
  private final PandasIndex index;
  private final List<String> names = new ArrayList<>();
  private final BitSet texts = new BitSet();
  private final ResultSet rows;
  private long line;

  ParquetRows(FileInput input) {
    this.input = input;
    // DuckDB would read these characters as a pattern for several files.
    String file =
        Scratchpad.literal(
            input.onDisk().toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]"));
    String table = "read_parquet(" + file + ", hive_partitioning = false)";
    try {
      Scratchpad scratchpad = new Scratchpad(false);
      input.closeLater(scratchpad);
      Statement statement = scratchpad.connection().createStatement();
      checkSize(statement, file);
      metadata.putAll(
          pairs(
              statement,
              "SELECT TRY(decode(key)), TRY(decode(value)) FROM parquet_kv_metadata("
                  + file
                  + ")"));
      index =
          metadata.containsKey("pandas")
              ? PandasIndex.parse(metadata.get("pandas"))
              : PandasIndex.NONE;
      rows =
          statement.executeQuery(
              "SELECT " + select(pairs(statement, "DESCRIBE FROM " + table)) + " FROM " + table);
    } catch (IOException | SQLException e) {
      throw damaged(e);
    }
  }

  /** A page is unpacked whole, before any of its rows could be counted. */
  private void checkSize(Statement statement, String file) throws SQLException {
    try (ResultSet size =
        statement.executeQuery(
            "SELECT LEAST(SUM(total_uncompressed_size), 1e18)::BIGINT, COUNT(*) FROM parquet_metadata("
                + file
                + ")")) {
      if (size.next() && size.getLong(2) > 0) {
        input.checkUnpacked(size.getLong(1));
      }
    }
  }

  private static Map<String, String> pairs(Statement statement, String query) throws SQLException {
    Map<String, String> pairs = new LinkedHashMap<>();
    try (ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        pairs.put(String.valueOf(result.getString(1)), String.valueOf(result.getString(2)));
      }
    }
    return pairs;
  }

  /** Puts the index first, where every other table has it, and reads each cell as text. */
  private String select(Map<String, String> types) {
    index.range().ifPresent(range -> names.add(range.name()));
    StringJoiner select = new StringJoiner(", ");
    for (String column :
        Stream.concat(index.columns().stream().filter(types::containsKey), types.keySet().stream())
            .distinct()
            .toList()) {
      String type = types.getOrDefault(column, "");
      String cell = '"' + column.replace("\"", "\"\"") + '"';
      texts.set(names.size(), !NUMBER.matcher(type).matches());
      names.add(PandasIndex.shown(column));
      select.add(
          switch (type) {
            case "FLOAT" -> cell + "::DOUBLE::VARCHAR";
            case "BLOB" -> "COALESCE(TRY(decode(%1$s)), lower(hex(%1$s)))".formatted(cell);
            default -> cell + "::VARCHAR";
          });
    }
    return select.toString();
  }

  Optional<Form> form() {
    return Form.named(metadata.getOrDefault(ParquetFormat.FORM, ""));
  }

  @Override
  public @Nullable Row next() {
    if (line++ == 0) {
      return Row.checked(input.place().at(line), names, new BitSet());
    }
    try {
      if (!rows.next()) {
        return null;
      }
      List<String> cells = new ArrayList<>(names.size());
      index
          .range()
          .ifPresent(range -> cells.add(Long.toString(range.start() + range.step() * (line - 2))));
      BitSet present = (BitSet) texts.clone();
      long length = 0;
      for (int column = 1; cells.size() < names.size(); column++) {
        String cell = rows.getString(column);
        if (cell == null) {
          present.clear(cells.size());
        }
        cells.add(cell == null ? "" : cell);
        length += cell == null ? 1 : cell.length() + 1;
      }
      input.countUnpacked(length);
      return Row.checked(input.place().at(line), cells, present);
    } catch (SQLException e) {
      throw damaged(e);
    }
  }

  private MatlangException damaged(Exception cause) {
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new MatlangException(
        MatlangException.Kind.DATA,
        input.place().file() + ": the Parquet file cannot be read: " + reason,
        null,
        cause);
  }
}
