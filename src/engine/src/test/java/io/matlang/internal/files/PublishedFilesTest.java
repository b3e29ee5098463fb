package io.matlang.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Entry;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.internal.files.text.TextFile;
import io.matlang.semiring.Semiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the test files of LAGraph and fast_matrix_market and some real graphs. */
@EnabledIfSystemProperty(named = "matlang.data", matches = ".+")
class PublishedFilesTest {
  private static Path data(String name) {
    return Path.of(System.getProperty("matlang.data"), name);
  }

  private static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(data(folder))) {
      return files.filter(file -> file.toString().contains(".mtx")).sorted().toList();
    }
  }

  private static List<Entry> read(Path file, ReadOptions options) {
    try (MatrixReader reader = MatrixFiles.open(file, Semiring.REAL, options, Expected.ANY)) {
      return Reading.entries(reader);
    }
  }

  @Test
  void readsTheValidFilesAndRefusesTheRest() throws IOException {
    for (Path file : files("matrix-market")) {
      String name = data("matrix-market").relativize(file).toString();
      if (TextFile.read(file).lines().findFirst().orElseThrow().contains("complex")) {
        assertThatThrownBy(() -> read(file, ReadOptions.NONE), name)
            .hasMessageContaining("complex values");
      } else if (name.matches(".*(invalid_|(dim|index)_gt_int64|gt_float|longdouble).*")) {
        assertThatThrownBy(() -> read(file, ReadOptions.NONE), name)
            .hasMessageStartingWith(file + ":");
      } else {
        assertThat(read(file, ReadOptions.NONE)).as(name).isNotEmpty();
      }
    }
  }

  @Test
  void expandsSymmetricFilesToTheirGeneralTwins() throws IOException {
    List<Path> twins =
        files("matrix-market/fmm").stream()
            .filter(file -> file.toString().matches(".*symmetric(_row)?_general.mtx"))
            .toList();
    assertThat(twins).isNotEmpty();
    for (Path twin : twins) {
      assertThat(read(Path.of(twin.toString().replace("_general", "")), ReadOptions.NONE))
          .containsExactlyInAnyOrderElementsOf(read(twin, ReadOptions.NONE));
    }
  }

  @Test
  void findsAsManyEntriesAsLagraphDoes() throws IOException {
    List<String> answers = Files.readAllLines(data("lagraph/expected/known-answers.csv"));
    for (String answer : answers.subList(1, answers.size())) {
      String[] cells = answer.split(",", -1);
      List<Entry> entries =
          read(data("lagraph/" + cells[0]), new ReadOptions(Map.of("val", "none")));
      if (!cells[3].isEmpty()) {
        assertThat(entries).as(cells[0]).hasSize(Integer.parseInt(cells[3]));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "email-Enron.txt.gz, 367662",
    "email-Eu-core.txt, 25571",
    "flights-airport.csv, 5366"
  })
  void readsRealEdgeLists(String name, int edges) {
    assertThat(read(data("graphs/" + name), ReadOptions.NONE)).hasSize(edges);
  }
}
