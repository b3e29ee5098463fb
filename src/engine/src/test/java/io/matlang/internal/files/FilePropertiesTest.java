package io.matlang.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entry;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FilePropertiesTest {
  private static final List<String> FILES =
      List.of(
          "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 3\n1 1 0.5\n2 1 -2\n3 2 1e3\n",
          "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n",
          "%%MatrixMarket vector coordinate pattern general\n3 2\n1\n3\n",
          "Title\n\nsource,target,weight,note\n\"a, b\",c,0.5,x\nc,d,NA,\n",
          "# FromNodeId\tToNodeId\r\n0\t1\r\n1\t2\r\n",
          "sep=;\n;a;b\na;0,5;1\nb;;2\n",
          "\"x\" \"y\"\n\"a\" 1 2\n\"b\" 3 4\n",
          "0.5 1 0\n0 2 3\n",
          "% sym weighted\n1 2 3\n",
          "a b {'weight': 0.5}\nb c {}\n",
          "1 1:1 3:2.5\n-1 2:3\n",
          ",p,p\nitem,a,b\nuser,,\n1,5%,$3\nTotal,5%,$3\n",
          "{\"entries\": [[\"a\", 1, 0.5], [2, 1, true]]}\n");

  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "|",
          "\"",
          "'",
          "\n",
          "\r",
          "#",
          "%",
          "-",
          "+",
          "=",
          "@",
          ".",
          "0",
          "1",
          "e",
          "é",
          "漢",
          "\uFEFF",
          "\u00A0",
          "\\N",
          "NA",
          "inf",
          "1e999999999",
          "9223372036854775808",
          "row",
          "col",
          "val",
          "[",
          "}");

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(tries = 10_000, seed = "1")
  void aMutatedFileGivesEntriesOrAnErrorThatNamesIt(@ForAll Random random) throws IOException {
    byte[] choices = new byte[3];
    random.nextBytes(choices);
    ReaderFuzzTarget.fuzzerTestOneInput(
        com.google.common.primitives.Bytes.concat(mutate(random), choices));
  }

  private static byte[] mutate(Random random) throws IOException {
    StringBuilder text = new StringBuilder(any(FILES, random));
    for (int edits = random.nextInt(5); edits >= 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int length = random.nextInt(random.nextInt(8) == 0 ? 80 : 3);
      text.replace(at, at + length, random.nextBoolean() ? any(PIECES, random) : "");
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    if (random.nextInt(10) == 0) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write(bytes);
      }
      bytes = packed.toByteArray();
    }
    if (bytes.length > 0 && random.nextInt(5) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }

  @Property(tries = 2_000, seed = "2")
  void whatIsSavedLoadsBackEqual(@ForAll Random random) throws IOException {
    Semiring semiring = any(Semiring.all(), random);
    Format format = any(List.of(Format.CSV, Format.TSV, Format.JSON, Format.MTX), random);
    Supplier<String> key =
        () ->
            format == Format.MTX
                ? Integer.toString(1 + random.nextInt(9))
                : Stream.generate(() -> any(PIECES, random))
                    .limit(random.nextInt(4))
                    .collect(joining());
    Entry[] entries =
        Stream.generate(() -> new Entry(key.get(), key.get(), value(semiring, random)))
            .filter(entry -> !semiring.isZero(entry.value()))
            .limit(random.nextInt(6))
            .toArray(Entry[]::new);
    String saved = FormatTest.write(format, FormatTest.numbered(semiring, 9, 9), entries);
    assertThat(Reading.of(saved).over(semiring).entries()).as(saved).containsExactly(entries);
  }

  private static Object value(Semiring semiring, Random random) {
    long bits = semiring.signed() ? random.nextLong() : random.nextLong() >>> 1;
    double anyDouble = Double.longBitsToDouble(bits);
    return switch (semiring.domain()) {
      case BOOLEAN -> true;
      case DECIMAL -> Values.plain(BigDecimal.valueOf(bits, random.nextInt(-5, 30)));
      case BIGINT -> Long.valueOf(bits >> random.nextInt(64));
      case DOUBLE ->
          Double.valueOf(
              random.nextBoolean() && Double.isFinite(anyDouble)
                  ? anyDouble
                  : (bits >> random.nextInt(64)) / 1000.0);
    };
  }
}
