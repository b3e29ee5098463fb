package io.matlang.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Entry;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  private static final OptionalLong KEYED = OptionalLong.empty();

  static MatrixInfo numbered(Semiring semiring, long rows, long cols) {
    return new MatrixInfo(
        semiring, OptionalLong.of(rows), OptionalLong.of(cols), rows == 1, cols == 1);
  }

  static MatrixInfo keyed(Semiring semiring) {
    return new MatrixInfo(semiring, KEYED, KEYED, false, false);
  }

  static String write(Format format, MatrixInfo info, Entry... entries) throws IOException {
    StringWriter out = new StringWriter();
    format.writeMatrix(info, List.of(entries).iterator(), out);
    return out.toString();
  }

  @Test
  void spellsEachFormat() throws IOException {
    MatrixInfo info = numbered(Semiring.REAL, 2, 3);
    Entry[] entries = {new Entry(1L, 3L, 270.0), new Entry(2L, 1L, -2.5e-7)};
    assertThat(write(Format.CSV, info, entries)).isEqualTo("row,col,val\n1,3,270\n2,1,-2.5e-7\n");
    assertThat(write(Format.JSON, info, entries))
        .isEqualTo("{\"entries\": [[1, 3, 270], [2, 1, -2.5e-7]]}\n");
    assertThat(write(Format.MTX, info, entries))
        .isEqualTo("%%MatrixMarket matrix coordinate real general\n2 3 2\n1 3 270\n2 1 -2.5e-7\n");
    assertThat(write(Format.TABLE, info, entries).lines())
        .containsExactly("         1  2    3", "1        .  .  270", "2  -2.5e-7  .    .");
  }

  @Test
  void showsAScalarAsItsValue() throws IOException {
    MatrixInfo scalar = numbered(Semiring.REAL, 1, 1);
    assertThat(write(Format.TABLE, scalar, new Entry(1L, 1L, 270.0))).isEqualTo("270\n");
    assertThat(write(Format.TABLE, scalar, new Entry(1L, 1L, 0.1 + 0.2))).isEqualTo("0.3\n");
    assertThat(write(Format.TABLE, scalar)).isEqualTo("0\n");
    assertThat(write(Format.TABLE, numbered(Semiring.MINPLUS, 1, 1))).isEqualTo("Infinity\n");
  }

  @Test
  void showsLabelsWithoutTheirControlCharacters() throws IOException {
    String table =
        write(
            Format.TABLE,
            keyed(Semiring.INT),
            new Entry("a", "z", 1L),
            new Entry("\33[2J", "y", 2L));
    assertThat(table.lines())
        .containsExactly("           y  z", "a          .  1", "\\u001b[2J  2  .");
  }

  @Test
  void readsOnlyTheStartOfALargeResult() throws IOException {
    AtomicLong taken = new AtomicLong();
    Iterator<Entry> endless =
        Stream.generate(() -> new Entry(taken.incrementAndGet(), 1L, 1.0)).iterator();
    StringWriter out = new StringWriter();
    Format.TABLE.writeMatrix(numbered(Semiring.REAL, 1L << 40, 1), endless, out);
    assertThat(taken).hasValue(Format.TABLE_ENTRIES + 1);
    assertThat(out.toString())
        .startsWith("row  val\n  1    1\n")
        .contains("400    1\n... and more");
  }

  @Test
  void keepsFormulasAsText() throws IOException {
    assertThat(write(Format.CSV, keyed(Semiring.INT), new Entry("=1+1", "-5", -5L)))
        .endsWith("\n'=1+1,-5,-5\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          TABLE -> name  n     x/a"b   2  NULL/
          CSV   -> name,n,x/"a""b",2,/
          JSON  -> {"rows": [["a\\"b", 2, null]]}/
          """)
  void writesTheRowsOfAQuery(Format format, String text) throws IOException {
    StringWriter out = new StringWriter();
    List<Object> row = Arrays.asList("a\"b", 2, null);
    format.writeRows(List.of("name", "n", "x"), List.of(row).iterator(), out);
    assertThat(out.toString()).isEqualTo(text.replace('/', '\n'));
  }

  @Test
  void refusesLabelsInMatrixMarket() {
    assertThatThrownBy(() -> write(Format.MTX, keyed(Semiring.REAL)))
        .hasMessageContainingAll("labels", "csv");
  }

  @Test
  void goesByTheEndingOfAName() {
    assertThat(Format.ofFileName("a.MTX.gz")).contains(Format.MTX);
    assertThat(Format.ofFileName("a.csv.txt")).isEmpty();
  }
}
