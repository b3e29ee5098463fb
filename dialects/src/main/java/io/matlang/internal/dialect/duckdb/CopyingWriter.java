package io.matlang.internal.dialect.duckdb;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.RowWriter;
import io.matlang.internal.dialect.VendorObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Loads many rows of numbers through a temporary file, which {@code COPY} reads in a third of the
 * appender's time. The appender takes the first rows, those with a text, and all of them where the
 * database may not read files.
 */
final class CopyingWriter implements RowWriter {
  private static final int FEW_ROWS = 10_000;

  /** Bounds the file, and the time for which a load cannot be cancelled. */
  private static final int ROWS_PER_COPY = 4_000_000;

  private static final int LONGEST_NUMBER = 32;

  private final Dialect dialect;
  private final Connection connection;
  private final VendorObject own;
  private final String table;
  private final RowWriter appender;
  private byte[] buffer = new byte[0];
  private int length;
  private long rows;
  private int spooled;
  private @Nullable Path file;

  /** Takes the table as SQL names it. */
  CopyingWriter(
      Dialect dialect, Connection connection, VendorObject own, String table, RowWriter appender) {
    this.dialect = dialect;
    this.connection = connection;
    this.own = own;
    this.table = table;
    this.appender = appender;
  }

  @Override
  public void write(Object... row) throws SQLException {
    if (rows++ == FEW_ROWS) {
      file = readableFile();
      buffer = new byte[1 << 16];
    }
    if (file == null || !spool(row, file)) {
      appender.write(row);
    } else if (++spooled == ROWS_PER_COPY) {
      copy(file);
    }
  }

  /** Tries on a second connection, since a refusal would end the transaction of the first. */
  private @Nullable Path readableFile() {
    Path empty;
    try {
      empty = Files.createTempFile("matlang-", ".csv");
    } catch (IOException e) {
      return null;
    }
    empty.toFile().deleteOnExit();
    try (Connection second = (Connection) own.get("duplicate").target();
        Statement probe = second.createStatement();
        ResultSet found =
            probe.executeQuery("SELECT size FROM read_blob(" + literal(empty) + ")")) {
      if (found.next()) {
        return empty;
      }
    } catch (SQLException refused) {
      // The appender goes on.
    }
    empty.toFile().delete();
    return null;
  }

  /** Adds a row to the file, unless it holds anything but numbers. */
  private boolean spool(Object[] row, Path to) throws SQLException {
    if (buffer.length - length < row.length * LONGEST_NUMBER) {
      flush(to);
    }
    int end = length;
    for (Object value : row) {
      if (value instanceof Long integer) {
        end = NumberOutput.outputLong(integer, buffer, end);
      } else if (value instanceof Double real) {
        end = put(real, end);
      } else if (value instanceof Boolean truth) {
        buffer[end++] = (byte) (truth ? '1' : '0');
      } else {
        return false;
      }
      buffer[end++] = ',';
    }
    buffer[end - 1] = '\n';
    length = end;
    return true;
  }

  private int put(double real, int start) {
    if (real == (int) real && real != 0) {
      return NumberOutput.outputInt((int) real, buffer, start);
    }
    byte[] digits = NumberOutput.toString(real, true).getBytes(StandardCharsets.ISO_8859_1);
    System.arraycopy(digits, 0, buffer, start, digits.length);
    return start + digits.length;
  }

  private void flush(Path to) throws SQLException {
    try (OutputStream out = Files.newOutputStream(to, StandardOpenOption.APPEND)) {
      out.write(buffer, 0, length);
      length = 0;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private void copy(Path from) throws SQLException {
    flush(from);
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "COPY "
              + table
              + " FROM "
              + literal(from)
              + " (FORMAT csv, AUTO_DETECT false, HEADER false)");
      Files.write(from, new byte[0]);
      spooled = 0;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private String literal(Path path) {
    return dialect.values().literal(path.toAbsolutePath().toString());
  }

  private static SQLException unusable(IOException cause) {
    return new SQLException("cannot use a temporary file: " + cause.getMessage(), cause);
  }

  @Override
  public void finish() throws SQLException {
    appender.finish();
    if (file != null && spooled > 0) {
      copy(file);
    }
  }

  @Override
  public void close() throws SQLException {
    try (appender) {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }
}
