package io.matlang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Input;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, their options and their exit statuses. */
class CommandLineTest {
  @TempDir Path folder;

  private String input(String name, String text) throws IOException {
    return name + "=" + Files.writeString(folder.resolve(name + ".txt"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h2", "duckdb", "sqlite"})
  void evaluatesOnEachEmbeddedDatabase(String database) throws IOException {
    String edges = input("A", "source,target,weight\na,b,2\nb,c,1.5\n");
    assertThat(
            Invocation.of("eval", "A * A", "-m", edges, "--db", database, "--format", "csv")
                .succeeded())
        .isEqualTo("row,col,val\na,c,3\n");
  }

  @Test
  void duckDbStreamsItsResults() {
    String failsLate =
        "SELECT CASE WHEN range < 50000000 THEN 7 ELSE error('read') END AS x FROM range(50000001)";
    assertThat(Invocation.script(failsLate, "--db", "duckdb", "--limit", "1").succeeded())
        .isEqualTo("x\n7\n");
  }

  @Test
  void duckDbSaysWhyAStreamedQueryFailed() {
    assertThat(Invocation.of("eval", "map(x -> sqrt(x), -ones(2))", "--db", "duckdb").failedWith(1))
        .contains("square root of a negative");
    assertThat(
            Invocation.script("SELECT error('mine') FROM range(3)", "--db", "duckdb").failedWith(1))
        .contains("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"n := rows(A)", "n := m", "k := cols(A); n := k", "n := 5"})
  void aNameForASizeHidesADeclaredSize(String binding) {
    String script =
        "CREATE SIZE n = 3; CREATE SIZE m = 5; CREATE MATRIX A (5, 5); %s; sum(ones(n)) * n";
    assertThat(Invocation.script(script.formatted(binding)).succeeded()).isEqualTo("25\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.csv", "d.json"})
  void aSavedVectorComesBackAsOne(String name) throws IOException {
    String edges = input("A", "source,target\na,b\nb,c\n");
    String saved = folder.resolve(name).toString();
    Invocation.of("eval", "rowsum(A)", "-m", edges, "-o", saved).succeeded();
    assertThat(
            Invocation.of("eval", "sum(d + ones(node))", "-m", edges, "-m", "d=" + saved)
                .succeeded())
        .isEqualTo("5\n");
  }

  @Test
  void yearsInTheFirstLineMayBeAHeader() throws IOException {
    String pivot = input("P", "store,2020,2021\nN,5,6\nS,7,8\n");
    assertThat(Invocation.of("eval", "sum(P)", "-m", pivot).failedWith(1))
        .contains("a column for each year", "header=true");
    assertThat(
            Invocation.of(
                    "eval",
                    "sum(P)",
                    "-m",
                    pivot,
                    "--read",
                    "header=true",
                    "--read",
                    "sizes=store,year")
                .succeeded())
        .isEqualTo("26\n");
  }

  @Test
  void anExpressionMayLookLikeAnOptionOrLikeSql() {
    assertThat(Invocation.of("eval", "-ones(1)").succeeded()).isEqualTo("-1\n");
    assertThat(Invocation.of("eval", "values := 2; values * 3").succeeded()).isEqualTo("6\n");
  }

  @Test
  void jsonHasOneLineForEachResultAndAScriptStopsAtItsFirstError() {
    Invocation run =
        Invocation.script("x := 2; x * eye(1); SELECT 'a', NULL;\nx *; 5;", "--format", "json");
    assertThat(run.out()).isEqualTo("{\"entries\": [[1, 1, 2]]}\n{\"rows\": [[\"a\", null]]}\n");
    assertThat(run.failedWith(1)).contains("stdin:2:4");
  }

  @Test
  void parametersAreNumbersAndKeys() throws IOException {
    String edges = input("A", "source,target\n007,x\n7,y\n");
    Invocation run =
        Invocation.script(
            "k * A[from, to]",
            "--read",
            "keys=exact",
            "-m",
            edges,
            "--param",
            "k=-2.5",
            "--param",
            "from=007",
            "--param",
            "to=x");
    assertThat(run.succeeded()).isEqualTo("-2.5\n");
  }

  @Test
  void readOptionsReachAllInputsOrOne() throws IOException {
    String first = input("A", "a,b,x,y\n1,2,3,4\n");
    String second = input("B", "a,b,x,y\n1,2,5,6\n");
    Invocation run =
        Invocation.of(
            "eval",
            "sum(A .* B)",
            "-m",
            first,
            "-m",
            second,
            "--read",
            "row=a",
            "--read",
            "col=b",
            "--read",
            "val=x",
            "--read",
            "B.val=y");
    assertThat(run.succeeded()).isEqualTo("18\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "evl 1",
        "eval",
        "eval 1 2",
        "eval 1 --limt 3",
        "eval 1 --limit -1",
        "eval 1 --format xml",
        "eval 1 --over complex",
        "eval 1 --db oracle",
        "eval 1 --timeout soon",
        "eval 1 --max-rounds 0",
        "eval 1 -m a.mtx",
        "sql --dialect h2",
        "sql --schema s.matlang --dialect oracle"
      })
  void wrongUsageExitsWithTwo(String line) {
    assertThat(Invocation.of(line.split(" ")).failedWith(2)).contains("help: ");
  }

  @Test
  void aStackTraceComesOnlyOnRequest() {
    assertThat(Invocation.of("run", "missing.matlang").failedWith(1)).contains("missing.matlang");
    assertThat(Invocation.of("run", "missing.matlang", "--debug").err()).contains("\tat ");
  }

  @Test
  void thePasswordComesFromTheEnvironmentAndShowsInNoMessage() {
    String url = "jdbc:h2:" + folder.resolve("guarded");
    String[] login = {"run", "-", "--db", url, "--user", "ada", "--debug"};
    Invocation.with("SELECT 1", Map.of("MATLANG_PASSWORD", "sesame"), login).succeeded();
    assertThat(Invocation.with("SELECT 1", Map.of("MATLANG_PASSWORD", "barley"), login).err())
        .startsWith("error: cannot connect")
        .doesNotContain("barley");
    assertThat(Invocation.of("eval", "1", "--db", "jdbc:none:x?password=sesame", "--debug").err())
        .contains("MATLANG_CLASSPATH")
        .doesNotContain("sesame");
    assertThat(Invocation.of("eval", "1", "--bd", "jdbc:none:x?password=sesame").failedWith(2))
        .doesNotContain("sesame");
  }

  @Test
  void aFileIsReplacedOnlyIfAllGoesWell() throws IOException {
    Path file = Files.writeString(folder.resolve("out.mtx"), "old");
    assertThat(Invocation.script("eye(2); eye(3);", "-o", file.toString()).failedWith(1))
        .contains("holds one matrix");
    assertThat(file).hasContent("old");
    assertThat(Invocation.script("SELECT 1 AS x; eye(2);", "-o", file.toString()).succeeded())
        .isEqualTo("X\n1\n");
    assertThat(file).content().endsWith("2 2 2\n1 1 1\n2 2 1\n");
  }

  @Test
  void spyDrawsMarksOrBraille() {
    assertThat(Invocation.script("SPY eye(2)").succeeded())
        .isEqualTo("┌─────┐\n│ ■ · │\n│ · ■ │\n└─────┘\n2 entries\n");
    assertThat(Invocation.script("SPY eye(1000)").succeeded())
        .contains("│⠑⢄⠀")
        .endsWith("1,000 entries\n");
  }

  @Test
  void spyShadesASmallMatrixByItsValuesAndLabelsIt() throws IOException {
    assertThat(
            Invocation.script(
                    "SPY A", "-m", input("A", "from,to,weight\nAl,Bo,1\nBo,Al,9\nBo,Bo,4\n"))
                .succeeded()
                .lines())
        .containsExactly(
            "     Al Bo",
            "   ┌───────┐",
            "Al │ ·  ░░ │",
            "Bo │ ██ ▒▒ │",
            "   └───────┘",
            "from 1 ░▒▓█ to 9",
            "3 entries");
  }

  @Test
  void aLargeMatrixIsAsDarkAsItIsFull() throws IOException {
    Path file = folder.resolve("a.png");
    List<Integer> reds = new ArrayList<>();
    for (Map.Entry<Integer, String> step : List.of(Map.entry(1, "█"), Map.entry(10, "▒"))) {
      String matrix = "filter((i, j, x) -> mod(i + 3 * j, %d) = 0, ones(%d) * ones(%2$d)')";
      String text =
          Invocation.script("SPY " + matrix.formatted(step.getKey(), 480), "--db", "duckdb")
              .succeeded();
      assertThat(text.lines().skip(5).findFirst()).contains("│" + step.getValue().repeat(48) + "│");
      Invocation.of(
              "eval",
              matrix.formatted(step.getKey(), 1_600),
              "-o",
              file.toString(),
              "--db",
              "duckdb")
          .succeeded();
      BufferedImage picture = ImageIO.read(file.toFile());
      reds.add(
          (int)
              IntStream.range(0, 800)
                  .map(x -> (picture.getRGB(x, 400) >> 16) & 0xff)
                  .average()
                  .orElseThrow());
    }
    assertThat(reds.get(1)).isGreaterThan(reds.get(0) + 80);
  }

  @Test
  void aPictureShowsWhereTheEntriesAre() throws IOException {
    Path file = folder.resolve("upper.png");
    Invocation.script("SAVE unit(2, 1) * unit(2, 2)' TO '" + file + "'").succeeded();
    BufferedImage picture = ImageIO.read(file.toFile());
    assertThat(picture.getRGB(200, 600)).isEqualTo(picture.getRGB(200, 200)).isEqualTo(0xffffffff);
    assertThat(picture.getRGB(600, 200)).isNotEqualTo(0xffffffff);
  }

  @ParameterizedTest
  @CsvSource({
    "Broken pipe, 0, ''",
    "No space left, 1, 'error: cannot write the result: No space left'"
  })
  void anEnormousResultIsAnnouncedAndOnlyAClosedPipeEndsItQuietly(
      String reason, int status, String message) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Main.run(failing, err, "eval", "ones(1000000000000)", "--format", "csv"))
        .isEqualTo(status);
    assertThat(err.toString(UTF_8))
        .isEqualToIgnoringNewLines(
            "note: the result has 1,000,000,000,000 entries; --limit N takes N of them" + message);
  }

  @Test
  void aLoopStopsAtItsLastRoundOrAtTheTimeOut() {
    String endless = "x := ones(1); repeat { x := x + ones(1); } until stable(x); x";
    assertThat(Invocation.of("eval", endless, "--max-rounds", "7").failedWith(1))
        .contains("7 rounds");
    assertThat(
            Invocation.of("eval", endless, "--max-rounds", "1e12", "--timeout", "200ms")
                .failedWith(1))
        .contains("timed out");
  }

  @Test
  void duckDbIsSuggestedOnceAndOnlyWhereNoDatabaseWasChosen() {
    String large = "INSERT INTO t SELECT * FROM SYSTEM_RANGE(1, 100000);";
    String script = "CREATE TABLE t (x INT);" + large + large;
    assertThat(Invocation.script(script).err()).containsOnlyOnce("--db duckdb");
    Invocation.script(script, "--db", "h2").succeeded();
  }

  @Test
  void evalAloneLeavesH2ForALargeInput() throws IOException {
    String edges =
        IntStream.range(0, 30_000).mapToObj(i -> i + "," + (i + 1) + "\n").collect(joining());
    String large = input("A", edges);
    assertThat(Embedded.suiting(List.of(Input.of("A", folder.resolve("A.txt")))))
        .isEqualTo(Embedded.DUCKDB);
    assertThat(Invocation.script("SELECT LENGTH(H2VERSION()) > 0 AS h2", "-m", large).succeeded())
        .contains("true");
    // Where H2 was kept, this many entries would bring a note.
    assertThat(
            Invocation.of(
                    "eval",
                    "nnz(A)",
                    "-m",
                    input(
                        "A",
                        edges
                            + edges.replace("\n", "0000000\n")
                            + edges.replace("\n", "00000000\n")
                            + edges.replace("\n", "000000000\n")))
                .succeeded())
        .isEqualTo("120000\n");
    input("A", "1,2\n");
    assertThat(Embedded.suiting(List.of(Input.of("A", folder.resolve("A.txt")))))
        .isEqualTo(Embedded.H2);
  }

  @Test
  void theWarmUpRunsToItsEnd() throws IOException {
    assertThat(WarmUp.run()).isZero();
  }

  @Test
  void theLauncherCachesTheLibraryThatDuckDbLoads() throws IOException {
    Path jar = folder.resolve("native.jar");
    NativeCache.main(new String[] {jar.toString()});
    try (java.util.zip.ZipFile cached = new java.util.zip.ZipFile(jar.toFile())) {
      assertThat(cached.stream())
          .singleElement()
          .satisfies(
              entry ->
                  assertThat(entry.getCompressedSize()).isEqualTo(entry.getSize()).isPositive());
    }
  }

  @Test
  void completionKnowsTheCommandsAndOptions() {
    assertThat(Invocation.of("completion").succeeded()).contains("translate", "--max-rounds");
  }
}
