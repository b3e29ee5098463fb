package io.matlang.internal.formats.excel;

import static java.util.stream.Collectors.joining;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.table.Row;
import io.matlang.internal.files.table.RowSupplier;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.FileLimits;
import io.matlang.internal.files.text.Numerals;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one sheet as they stream by. A formula counts as the result that was saved with it.
 */
final class SheetRows implements RowSupplier {
  /** The parts of a number format that are shown as they are. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");

  /** Only as a text can a workbook hold an integer of so many digits. */
  private static final Pattern LONG_INTEGER = Pattern.compile("-?[1-9]\\d{15,18}");

  private final FileInput input;
  private final String name;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  SheetRows(FileInput input, ReadOptions options) {
    this.input = input;
    try {
      checkParts();

      ReadableWorkbook workbook =
          new ReadableWorkbook(input.onDisk().toFile(), new ReadingOptions(hasStyles(), false));
      input.closeLater(workbook);
      Sheet sheet = choose(workbook.getSheets().toList(), options);
      name = sheet.getName();
      rows = sheet.openStream().iterator();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The library unpacks without a limit, so the parts that it reads are measured first. */
  private void checkParts() throws IOException {
    for (ZipEntry part : input.archive().orElseThrow().stream().toList()) {
      try (InputStream content = input.unpack(part)) {
        content.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  /** The library fails if it is asked for number formats, and the workbook declares none. */
  private boolean hasStyles() throws IOException {
    try (InputStream types =
        input.archive().orElseThrow().getInputStream(new ZipEntry("[Content_Types].xml"))) {
      return new String(types.readNBytes(FileLimits.LINE_LENGTH), StandardCharsets.UTF_8)
          .contains("styles+xml");
    }
  }

  private Sheet choose(List<Sheet> sheets, ReadOptions options) throws IOException {
    Optional<String> wanted = options.get(Option.SHEET);
    if (wanted.isPresent()) {
      return Stream.concat(
              sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted.get())),
              sheets.stream()
                  .filter(sheet -> Integer.toString(sheet.getIndex() + 1).equals(wanted.get())))
          .findFirst()
          .orElseThrow(
              () ->
                  input
                      .place()
                      .invalid(
                          "there is no sheet " + Place.quote(wanted.get()),
                          "the sheets are " + names(sheets)));
    }
    List<Sheet> filled = new ArrayList<>();
    List<Sheet> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == null || sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (Stream<org.dhatim.fastexcel.reader.Row> all = sheet.openStream()) {
          long width = all.limit(1_000).mapToLong(SheetRows::filledCells).max().orElse(0);
          if (width > 0) {
            filled.add(sheet);
          }
          if (width > 1) {
            tables.add(sheet);
          }
        }
      }
    }
    if (filled.isEmpty()) {
      throw input.place().invalid("the workbook is empty");
    }
    // A sheet of notes has one column.
    Sheet chosen = (tables.isEmpty() ? filled : tables).get(0);
    if (filled.size() > 1) {
      input.warn(
          0,
          "of the sheets " + names(filled) + ", only " + Place.quote(chosen.getName()) + " is read",
          "name the one that you mean, as in " + Option.SHEET.hint(chosen.getName()));
    }
    return chosen;
  }

  private static long filledCells(org.dhatim.fastexcel.reader.Row row) {
    return row.stream().filter(cell -> cell != null && cell.getType() != CellType.EMPTY).count();
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(10)
        .map(sheet -> Place.quote(sheet.getName()))
        .collect(joining(", "));
  }

  String name() {
    return name;
  }

  @Override
  public @Nullable Row next() {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      org.dhatim.fastexcel.reader.Row row = rows.next();
      // The numbers of rows are optional, and those that the library makes up count from 0.
      long line =
          row.getFirstNonEmptyCell()
              .map(cell -> cell.getAddress().getRow() + 1)
              .orElse(row.getRowNum());
      List<String> cells = new ArrayList<>();
      BitSet texts = new BitSet();
      for (Cell cell : row) {
        String text = cell == null ? "" : spell(cell, line);
        texts.set(
            cells.size(),
            cell != null
                && cell.getValue() instanceof String
                && !text.isEmpty()
                && !LONG_INTEGER.matcher(text).matches());
        cells.add(text);
      }
      return Row.checked(input.place().at(line), cells, texts);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private String spell(Cell cell, long line) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      if (isDate(cell.getDataFormatString())) {
        LocalDateTime time = cell.asDate();
        if (number.abs().compareTo(BigDecimal.ONE) < 0) {
          return Numerals.format(time.toLocalTime());
        }
        return Numerals.format(
            time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time);
      }
      return Numerals.isInteger(cell.getRawValue())
          ? cell.getRawValue()
          : Numerals.format(number.doubleValue());
    }
    if (value == null
        && cell.getFormula() != null
        && (cell.getRawValue() == null || !holdsText(cell))) {
      throw input
          .place()
          .at(line)
          .invalid(
              "the formula in " + cell.getAddress() + " was saved without its result",
              "open the workbook in a spreadsheet, and save it again");
    }
    return value == null ? "" : CellText.unescape(value.toString());
  }

  /** An empty result is that of a formula such as IF(A1, B1, ""), if it has an empty text in it. */
  private static boolean holdsText(Cell formula) {
    return formula.getFormula().contains("\"\"");
  }

  private boolean isDate(@Nullable String format) {
    return format != null
        && dateFormats.computeIfAbsent(
            format, unused -> DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  private MatlangException damaged(Exception cause) {
    return cause instanceof MatlangException own
        ? own
        : new MatlangException(
            MatlangException.Kind.DATA,
            input.place().file() + ": the file is damaged, or is no .xlsx workbook",
            null,
            cause);
  }
}
