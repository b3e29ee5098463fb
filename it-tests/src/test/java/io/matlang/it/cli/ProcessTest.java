package io.matlang.it.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.matlang.it.EveryDatabase;
import io.matlang.it.ReadOnlyAccount;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.BufferedReader;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What shows only when the command line is a process: its start, its pipes and its signals. */
class ProcessTest {
  private static String withoutCalcite(String... arguments) throws Exception {
    return Processes.output(
        Processes.matlangWithout(jar -> jar.matches(".*(calcite-|avatica-|jooq-).*"), arguments));
  }

  @Test
  void helpNeedsNoCalcite() throws Exception {
    assertThat(withoutCalcite("eval", "--help")).startsWith("Usage: matlang eval");
  }

  @Test
  void plainSqlNeedsNoCalcite(@TempDir Path folder) throws Exception {
    Path script = Files.writeString(folder.resolve("plain.sql"), "SELECT 41 + 1 AS matlang");
    assertThat(withoutCalcite("run", script.toString())).isEqualToIgnoringWhitespace("MATLANG 42");
  }

  @EveryDatabase(only = {TestDatabase.POSTGRESQL, TestDatabase.MARIADB})
  void takesTheUrlOfTheDatabasesOwnClient(Scratch scratch, @TempDir Path folder) throws Exception {
    scratch.sql("CREATE TABLE answers AS SELECT 42 AS answer");
    Path script = Files.writeString(folder.resolve("plain.sql"), "SELECT answer FROM answers");
    try (ReadOnlyAccount unused = new ReadOnlyAccount(scratch)) {
      String url =
          scratch
              .url()
              .replaceAll("^jdbc:|(user|password)=[^&]*", "")
              .replaceFirst("^mariadb", "mysql")
              .replaceFirst("//", "//" + scratch.name() + ":re%61ds@");
      assertThat(Processes.output(Processes.matlang("run", script.toString(), "--db", url)))
          .isEqualToIgnoringWhitespace("answer 42");
    }
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    Process process =
        new ProcessBuilder(Processes.matlang("eval", "ones(90000000)", "--format", "csv")).start();
    try (BufferedReader results = process.inputReader(UTF_8)) {
      assertThat(results.readLine()).isEqualTo("row,col,val");
    }
    assertThat(process.getErrorStream()).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aSignalStopsALoopAndLeavesNoPartOfTheFile(@TempDir Path folder) throws Exception {
    assumeTrue(File.separatorChar == '/', "needs POSIX signals");
    Path script =
        Files.writeString(
            folder.resolve("endless.matlang"),
            "SELECT 1 AS started; x := ones(1); repeat 1000000000 { x := x + ones(1); } x");
    Process process =
        new ProcessBuilder(
                Processes.matlang(
                    "run", script.toString(), "--max-rounds", "1e9", "-o", folder + "/x.mtx"))
            .redirectErrorStream(true)
            .start();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      assertThat(output.readLine()).isEqualTo("STARTED");
      process.toHandle().destroy();
      assertThat(output.lines()).isSubsetOf("      1", "error: the statement was cancelled");
      assertThat(process.waitFor()).isEqualTo(143);
    }
    assertThat(folder.toFile().list()).containsExactly("endless.matlang");
  }
}
