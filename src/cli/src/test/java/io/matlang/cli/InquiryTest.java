package io.matlang.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the shell says of itself: help, completion, and hints for a near miss. */
class InquiryTest {
  private static Invocation shell(String input, String... options) {
    return Invocation.with(
        input,
        Map.of(),
        Stream.concat(Stream.of("shell"), Stream.of(options)).toArray(String[]::new));
  }

  @Test
  void helpNeedsNoSemicolonAndKnowsEveryKindOfName() {
    String own = "-- Twice a matrix.\ntwice(A) := 2 * A;\n";
    assertThat(
            shell(own + "help\nhelp PageRank\nhelp rowtop;help load matrix\nhelp twice\nhelp paths")
                .succeeded())
        .containsSubsequence(
            "SHOW FUNCTIONS",
            "pagerank(A, damping = 0.85",
            "NetworkX",
            "rowtop(A, k)",
            "LOAD MATRIX A",
            "Twice a matrix.",
            "bfs(A, source)");
    assertThat(shell("help pagernak").failedWith(1)).contains("did you mean pagerank?");
  }

  @Test
  void everyTopicThatHelpNamesHasAPage() {
    String overview = shell("help").succeeded();
    String[] topics =
        overview.substring(overview.indexOf("these:") + "these:".length()).strip().split(",\\s+");
    assertThat(topics).hasSizeGreaterThan(10);
    assertThat(
            shell(Stream.of(topics).map(topic -> "help " + topic + "\n").collect(joining()))
                .succeeded())
        .contains(Stream.of(topics).map(topic -> "help on " + topic).toList());
  }

  @Test
  void aMatrixMayBeCalledHelp() {
    assertThat(shell("help := 3; help; help\n* 2;").succeeded()).isEqualTo("3\n6\n");
  }

  @Test
  void functionsAreListedWithTheUsersOwnFirst() {
    assertThat(shell("bfs(A) := A + A; SHOW FUNCTIONS", "--format", "csv").succeeded())
        .startsWith("function,topic,gives\nbfs(A),own,A + A\n")
        .containsOnlyOnce("bfs(")
        .contains("trace(A),reducing", "\"pagerank(A, ...)\",centrality");
  }

  @Test
  void aStoredFunctionHasHelpToo() {
    assertThat(
            shell("CREATE MATRIX FUNCTION cube(A) AS A^3; help cube; DESCRIBE cube; SHOW FUNCTIONS")
                .succeeded())
        .containsSubsequence("help on cube", "cube(A)", "help on cube", "cube(A)", "own");
  }

  @Test
  void describeKnowsInputsAndNamesAndLeavesTablesToTheHost(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "from,to\na,b\nb,c\n");
    String script =
        "H := A * A; CREATE TABLE t (price INT); DESCRIBE A; DESCRIBE H; DESCRIBE t; DESCRIBE HH;";
    Invocation run = shell(script, "-m", "A=" + file, "--db", "duckdb", "--format", "csv");
    assertThat(run.out())
        .containsSubsequence(
            "3 × 3",
            "entries,2",
            "source,the file " + file,
            "entries,1",
            "source,A * A",
            "price,INTEGER");
    assertThat(run.failedWith(1)).contains("did you mean H?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          SHOW MATRIX                  -> SHOW MATRICES
          show matricies               -> SHOW MATRICES
          LIST MATRICES                -> SHOW MATRICES
          SHOW SIZE                    -> SHOW SIZES
          SHOW FUNCTION                -> SHOW FUNCTIONS
          SHOW MATRIX A                -> DESCRIBE A
          DESCRIB A                    -> DESCRIBE
          CRAETE MATRIX A (2, 2)       -> CREATE MATRIX
          CREATE VECTOR v (2, 1)       -> CREATE MATRIX
          CREATE INCREMENTAL VIEW V AS A -> CREATE INCREMENTAL MATRIX VIEW V
          LOAD A FROM 'a.csv'          -> LOAD MATRIX A
          ALTER A SET (1, 1, 2)        -> ALTER MATRIX A
          DROP A                       -> DROP MATRIX A
          """)
  void aNearMissGetsAHint(String statement, String meant) {
    assertThat(shell(statement).failedWith(1))
        .endsWith("help: did you mean " + meant + "?\n")
        .doesNotContain("Syntax error");
  }

  @Test
  void theHostKeepsItsOwnStatementsAndErrors() {
    assertThat(shell("CREATE TABLE matrix (price INT); SHOW matrix", "--db", "duckdb").succeeded())
        .contains("price");
    assertThat(shell("SELECT * FROM nowhere").failedWith(1))
        .containsIgnoringCase("nowhere")
        .doesNotContain("did you mean");
    assertThat(shell("DROP TABLE nowhere").failedWith(1)).doesNotContain("did you mean");
  }

  @Test
  void completionKnowsTheLibrary() {
    assertThat(Shell.complete("pa", Set.of("Paths", "A")))
        .extracting(org.jline.reader.Candidate::value)
        .containsExactlyInAnyOrder("pagerank", "pattern", "Paths");
  }
}
