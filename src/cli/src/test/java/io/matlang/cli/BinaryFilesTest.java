package io.matlang.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet, workbooks and NumPy's files, and what loads back from each format. */
class BinaryFilesTest {
  private static final String DENSE = "[[1, 1, 1.5], [1, 3, 2], [2, 2, 3]]";
  private static final String RATINGS = "[[1, 10, 5], [1, 20, 3], [2, 10, 4], [3, 30, 1]]";

  @TempDir Path folder;

  /** Returns one of the files that {@code write.py} has written. */
  private static Path sample(String name) throws java.net.URISyntaxException {
    return Path.of(BinaryFilesTest.class.getResource("files/" + name).toURI());
  }

  private static Invocation read(Path file, String... options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("eval", "A", "-m", "A=" + file, "--format", "json"),
                Stream.of(options).flatMap(option -> Stream.of("--read", option)))
            .toArray(String[]::new));
  }

  private static String json(String entries) {
    return "{\"entries\": " + entries + "}\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rows.npy",
        "columns.npy",
        "csr.npz",
        "csc.npz",
        "coo.npz",
        "bsr.npz",
        "dia.npz",
        "array.parquet"
      })
  void readsOneArrayInEveryForm(String name) throws Exception {
    assertThat(read(sample(name)).succeeded()).isEqualTo(json(DENSE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pivot.parquet", "pivot.xlsx", "indexed.parquet", "indexed.xlsx"})
  void readsADataFramesIndex(String name) throws Exception {
    assertThat(read(sample(name), "sizes=user,item", "unlabelled=fill").succeeded())
        .isEqualTo(json(RATINGS));
  }

  @Test
  void numpysFilesSayWhatIsAmiss() throws Exception {
    assertThat(read(sample("bytes.npy")).succeeded()).isEqualTo(json("[[1, 1, 1], [3, 1, 200]]"));
    assertThat(read(sample("objects.npy")).failedWith(1)).contains("objects.npy", "'|O'");
    assertThat(read(sample("two.npz")).failedWith(1)).contains("'X', 'y'", "--read array=X");
    assertThat(read(sample("two.npz"), "array=X").succeeded()).isEqualTo(json(DENSE));
    assertThat(read(sample("zero.npz")).err()).contains("1 entry is listed with the value 0");
  }

  @Test
  void findsTheTableInAWorkbook() throws Exception {
    Invocation first = read(sample("report.xlsx"));
    assertThat(first.out()).isEqualTo(json("[[\"007\", 1, 2], [\"2024-01-02\", 1, 0.25]]"));
    assertThat(first.err()).contains("only 'Sales' is read", "--read sheet=Sales");
    assertThat(read(sample("report.xlsx"), "sheet=2").succeeded()).isEqualTo(first.out());
    assertThat(read(sample("report.xlsx"), "sheet=draft").failedWith(1))
        .contains("C1 was saved without its result");
    assertThat(read(sample("report.xlsx"), "sheet=none").failedWith(1))
        .contains("'About', 'Sales', 'Draft'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows.npy", "csr.npz", "array.parquet", "pivot.xlsx"})
  void goesByTheContentAndNoticesAMissingEnd(String name) throws Exception {
    byte[] bytes = Files.readAllBytes(sample(name));
    Path packed = folder.resolve("it's [a]*");
    try (OutputStream out = new java.util.zip.GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(bytes);
    }
    String expected = read(sample(name)).out();
    assertThat(read(packed).out()).isEqualTo(expected);
    assertThat(read(Files.write(packed, bytes)).out()).isEqualTo(expected);
    Path cut = Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length - 9));
    assertThat(read(cut).failedWith(1)).startsWith("error: " + cut);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "xlsx"})
  void refusesToExpandWithoutLimit(String ending) throws IOException {
    Path file = folder.resolve("a." + ending);
    String key = "k".repeat(30_000);
    Path edges =
        Files.writeString(
            folder.resolve("a.csv"),
            IntStream.range(0, 100)
                .mapToObj(i -> key + ",n" + i + "\n")
                .collect(joining("", "from,to\n", "")));
    Invocation.of("eval", "A", "-m", "A=" + edges, "-o", file.toString()).succeeded();
    assertThat(read(file, "max_megabytes=1").failedWith(1)).contains("expands to more than 1 MB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "xlsx", "csv", "json"})
  void textStaysTextAndNumbersKeepTheirBits(String ending) throws IOException {
    List<String> matrices =
        List.of(
            "[[\"\\t=1+1 \", \"'@x\", 0.30000000000000004], [\"#a\", \"<b>&\\\"\\r\\n\\u0001\", 1e300], [\"007\", \"_x0041_\", -2.5e-7], [\"NA\", \"NA\", 1]]",
            "[[\"1.0\", \"2.0\", 1]]",
            "[[9007199254740993, 9007199254740993, 1]]");
    for (String entries : matrices) {
      Path source = Files.writeString(folder.resolve("source"), json(entries));
      Path saved = folder.resolve("saved." + ending);
      Invocation.of("eval", "A", "-m", "A=" + source, "-o", saved.toString()).succeeded();
      assertThat(read(saved).succeeded()).isEqualTo(json(entries));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "xlsx"})
  void decimalsKeepTheirDigits(String ending) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("source"), "from,to,w\na,b,0.1\nb,a,12345678901234567890.123\n");
    Path saved = folder.resolve("saved." + ending);
    Invocation.of("eval", "A", "-m", "A=" + source, "--over", "decimal", "-o", saved.toString())
        .succeeded();
    assertThat(Invocation.of("eval", "sum(A)", "-m", "A=" + saved, "--over", "decimal").succeeded())
        .isEqualTo("12345678901234567890.223\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "xlsx", "csv", "json"})
  void whatIsSavedLoadsBackInItsForm(String ending) throws IOException {
    Path edges = Files.writeString(folder.resolve("edges"), "from,to\n1,2\n2,3\n3,1\n");
    Map<String, Integer> shapes =
        Map.of(
            "rowsum(A)",
            31,
            "unit(node, 2)",
            31,
            "colsum(A)",
            13,
            "ones(node) * unit(node, 1)'",
            33);
    shapes.forEach(
        (expression, shape) -> {
          Path saved = folder.resolve("saved." + ending);
          Invocation.script("SAVE %s TO '%s'".formatted(expression, saved), "-m", "A=" + edges)
              .succeeded();
          assertThat(
                  Invocation.of(
                          "eval",
                          "10 * rows(B) + cols(B) + nnz(B - %s)".formatted(expression),
                          "-m",
                          "A=" + edges,
                          "-m",
                          "B=" + saved)
                      .succeeded())
              .as(expression)
              .isEqualTo(shape + "\n");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.txt", "a.npy", "a.xls", "a.csv.zip", "a.parquet.gz"})
  void anEndingThatIsNotWrittenIsAnError(String name) {
    Path file = folder.resolve(name);
    assertThat(Invocation.script("SAVE eye(2) TO '" + file + "'").failedWith(1))
        .contains(name, ".csv");
    assertThat(Invocation.of("eval", "eye(2)", "-o", file.toString()).failedWith(1))
        .contains(name, ".csv");
    assertThat(folder).isEmptyDirectory();
  }
}
