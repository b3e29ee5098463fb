package io.matlang.internal.files.matrixmarket;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.files.format.ResultWriter;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Spool;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.semiring.Semiring;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a general coordinate file, by way of a temporary one, as the count comes first. */
public final class MatrixMarketWriter implements ResultWriter {
  @Override
  public void writeMatrix(MatrixInfo info, Iterator<Entry> entries, Writer out) throws IOException {
    if (info.rows().isEmpty() || info.cols().isEmpty()) {
      throw unsupported("a matrix with labels");
    }
    Semiring semiring = info.semiring();
    boolean pattern = semiring.domain() == Semiring.Domain.BOOLEAN;
    try (Spool spool = new Spool()) {
      Writer body = new BufferedWriter(new OutputStreamWriter(spool.out(), UTF_8));
      long count = 0;
      for (; entries.hasNext(); count++) {
        Entry entry = entries.next();
        body.write(entry.row() + " " + entry.col());
        body.write(pattern ? "\n" : " " + Numerals.format(entry.value()) + "\n");
      }
      body.flush();
      out.write("%%MatrixMarket matrix coordinate " + field(semiring) + " general\n");
      if (Double.isInfinite(semiring.zero())) {
        out.write(
            "% over " + semiring + ": an entry that is not listed is " + semiring.zero() + "\n");
      }
      out.write(info.rows().getAsLong() + " " + info.cols().getAsLong() + " " + count + "\n");
      new InputStreamReader(spool.replay(), UTF_8).transferTo(out);
    }
  }

  private static String field(Semiring semiring) {
    return switch (semiring.domain()) {
      case DOUBLE, DECIMAL -> "real";
      case BIGINT -> "integer";
      case BOOLEAN -> "pattern";
    };
  }

  @Override
  public void writeRows(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out) {
    throw unsupported("the rows of an SQL query");
  }

  private static MatlangException unsupported(String what) {
    return Diagnostic.of(
            MatlangException.Kind.UNSUPPORTED,
            "Matrix Market numbers its rows and columns, so it cannot hold " + what)
        .help("write csv or json")
        .error();
  }
}
