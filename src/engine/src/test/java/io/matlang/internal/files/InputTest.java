package io.matlang.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.error.MatlangException.Kind;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.FileLimits;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextFile;
import io.matlang.semiring.Semiring;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
  private static final String TEXT = "from,to,weight\nZürich,Genève,2\n";
  private static final String RESULT = "matrix: Zürich>Genève=2";
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @TempDir Path folder;

  private static byte[] gzip(String text, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      for (int i = 0; i < times; i++) {
        out.write(text.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsUnicodeWithOrWithoutAMark(String encoding) {
    Reading.of(TEXT.getBytes(Charset.forName(encoding))).gives(RESULT);
    Reading.of(("\uFEFF" + TEXT).getBytes(Charset.forName(encoding))).gives(RESULT);
  }

  @Test
  void asksForACodePageOnlyWhereItMatters() {
    Reading legacy = Reading.of(TEXT.getBytes(WINDOWS));
    legacy.fails("in:2: 'Z?rich' is not valid UTF-8", "--read encoding=windows-1252");
    legacy.with("encoding=windows-1252").gives(RESULT);
    Reading.of("# café\na,b,2".getBytes(WINDOWS)).gives("matrix: a>b=2");
  }

  @Test
  void readsGzipByItsContentAndNoticesDamage() throws IOException {
    byte[] packed = gzip(TEXT, 1);
    Reading.of(packed).gives(RESULT);
    Reading.of(Arrays.copyOf(packed, packed.length - 5))
        .fails("in: the compressed data is damaged");
  }

  @Test
  void namesWhatIsNotText() {
    Reading.of("PK\3\4....").fails("in: the zip archive or workbook is damaged");
    Reading.of("MATLAB 5.0 MAT-file").fails("in: the file is a MATLAB file");
    Reading.of("graph [\n  node [").fails("in: the file is GML");
    Reading.of("a,b,1\nb,c\0").fails("in:2: the file holds a zero byte");
  }

  @Test
  void refusesWhatPassesALimit() throws IOException {
    Reading.of("a,b,1\n" + "x".repeat(FileLimits.LINE_LENGTH + 1)).fails("in:2: the line has more");
    Reading.of("0,".repeat(FileLimits.COLUMNS + 1)).fails("in:1: the row has more than 100000");
    Reading.of("a,b,1\n\"" + "x\n".repeat(5_000_000)).fails("in:2: a quote is not closed");
    Reading.of(gzip("a,b,1\n" + "\n".repeat(100_000), 30))
        .with("max_megabytes=1")
        .fails("expands to more than 1 MB", "max_megabytes")
        .hasFieldOrPropertyWithValue("kind", Kind.LIMIT);
  }

  @Test
  void tellsHowFarItHasRead() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "a,b,1\n".repeat(100_000));
    try (MatrixReader reader =
        MatrixFiles.open(file, Semiring.REAL, ReadOptions.NONE, Expected.ANY)) {
      assertThat(reader.bytesRead()).isBetween(1L, 300_000L);
      assertThat(Reading.entries(reader)).hasSize(100_000);
      assertThat(reader.bytesRead()).isEqualTo(reader.totalBytes()).isEqualTo(600_000);
    }
  }

  @Test
  void readsAScriptOrSaysWhyNot() throws IOException {
    Path file = folder.resolve("a.matlang");
    assertThatThrownBy(() -> TextFile.read(file))
        .hasMessage("cannot read " + file + ": no such file or folder");
    assertThatThrownBy(() -> TextFile.read(folder)).hasMessageEndingWith("it is a folder");
    Files.writeString(file, TEXT, Charset.forName("UTF-16"));
    assertThat(TextFile.read(file)).isEqualTo(TEXT);
    Files.writeString(file, TEXT, WINDOWS);
    assertThatThrownBy(() -> TextFile.read(file))
        .hasMessageStartingWith(file + ":2: the line is not valid UTF-8");
  }
}
