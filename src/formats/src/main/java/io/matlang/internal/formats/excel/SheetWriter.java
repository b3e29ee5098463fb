package io.matlang.internal.formats.excel;

import io.matlang.Entry;
import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.format.Form;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.syntax.Diagnostic;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Locale;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes entries as the rows of one sheet, without holding them. No text becomes a formula. */
final class SheetWriter {
  private static final int LONGEST_TEXT = 32_767;
  private static final int ROWS_HELD = 1_000;

  /** Excel rounds a number that has more digits. */
  private static final long EXACT_BELOW = 1_000_000_000_000_000L;

  private SheetWriter() {}

  static void write(Iterator<Entry> entries, Form form, OutputStream out) throws IOException {
    Workbook workbook = new Workbook(out, "matlang", null);
    Worksheet sheet = workbook.newWorksheet(form.words());
    sheet.freezePane(0, 1);
    for (int column = 0; column < BinaryFormat.ENTRY_COLUMNS.size(); column++) {
      put(sheet, 0, column, BinaryFormat.ENTRY_COLUMNS.get(column));
    }
    for (int row = 1; entries.hasNext(); row++) {
      if (row == Worksheet.MAX_ROWS) {
        throw tooLarge(
            String.format(
                Locale.ROOT, "a sheet holds at most %,d entries", Worksheet.MAX_ROWS - 1));
      }
      Entry entry = entries.next();
      put(sheet, row, 0, entry.row());
      put(sheet, row, 1, entry.col());
      put(sheet, row, 2, entry.value());
      if (row % ROWS_HELD == 0) {
        sheet.flush();
      }
    }
    workbook.finish();
  }

  private static void put(Worksheet sheet, int row, int column, Object cell) {
    if (cell instanceof Boolean truth) {
      sheet.value(row, column, truth);
    } else if (cell instanceof Number number && fits(number)) {
      sheet.value(row, column, number);
    } else {
      String text = Numerals.format(cell);
      if (text.length() > LONGEST_TEXT) {
        throw tooLarge("the key " + Place.quote(text) + " is longer than a workbook's cell can be");
      }
      if (text.equals(text.strip())) {
        sheet.inlineString(row, column, CellText.escape(text));
      } else {
        // Only a rich text tells Excel to keep the blanks at its ends.
        sheet.inlineString(
            row, column, RichText.builder().run(CellText.escape(text)).end().build());
      }
    }
  }

  private static boolean fits(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().precision() <= 15;
    }
    return number instanceof Double || Math.abs(number.doubleValue()) < EXACT_BELOW;
  }

  private static MatlangException tooLarge(String message) {
    return Diagnostic.of(MatlangException.Kind.LIMIT, message)
        .help("write .parquet or .csv")
        .error();
  }
}
