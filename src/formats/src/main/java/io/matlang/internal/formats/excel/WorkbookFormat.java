package io.matlang.internal.formats.excel;

import io.matlang.Entry;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.table.Tables;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Optional;

/** Excel workbooks, of which one sheet is one table. */
public final class WorkbookFormat implements BinaryFormat {
  @Override
  public String ending() {
    return "xlsx";
  }

  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    SheetRows rows = new SheetRows(input, options);
    // A saved matrix names its sheet after its form.
    return Optional.of(
        Tables.reader(
            SampledTable.ofCells(input, options, rows),
            semiring,
            expected,
            Form.named(rows.name())));
  }

  @Override
  public void write(Iterator<Entry> entries, Form form, OutputStream out) throws IOException {
    SheetWriter.write(entries, form, out);
  }
}
