package io.matlang.internal.formats.parquet;

import io.matlang.Entry;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.table.Tables;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Optional;

/** Parquet, whose columns are read as those of any table with a header. */
public final class ParquetFormat implements BinaryFormat {
  /** The key in a saved file's metadata under which it states its form. */
  static final String FORM = "matlang.form";

  @Override
  public String ending() {
    return "parquet";
  }

  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    ParquetRows rows = new ParquetRows(input);
    ReadOptions headed =
        options.orElse(Option.HEADER, "true").orElse(Option.SKIP, "0").orElse(Option.FOOTER, "0");
    return Optional.of(
        Tables.reader(SampledTable.ofCells(input, headed, rows), semiring, expected, rows.form()));
  }

  @Override
  public void write(Iterator<Entry> entries, Form form, OutputStream out) throws IOException {
    ParquetWriter.write(entries, form, out);
  }
}
