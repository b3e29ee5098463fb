package io.matlang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary files that were once misread without a word, from the file to the result. */
class MisreadFilesTest {
  @TempDir Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('/', '\n') + "\n");
  }

  private static Invocation eval(String expression, Path file, List<String> options) {
    return Invocation.of(
        Stream.concat(Stream.of("eval", expression, "-m", "A=" + file), options.stream())
            .toArray(String[]::new));
  }

  private static List<String> advice(Invocation run) {
    return Pattern.compile("--read [^\\s;]+")
        .matcher(run.err())
        .results()
        .flatMap(hint -> Stream.of(hint.group().split(" ")))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          source,target/1,2.0/2,3.0/3,1.0               => trace(A^3)           => 3
          source,target/1e+05,2/2,100000                => trace(A^2)           => 2
          source,target/1.0,1.1/1.1,1.10                => rows(A)              => 3
          1::10::5::900000001/1::20::3::900000002/2::10::4::900000003 => sum(A) * rows(A) => 24
          % sym unweighted/% 4 4 4/1 2/1 3/2 3/3 4      => trace(A^3) / 6       => 1
          % bip unweighted/1 1/1 2/1 3/2 3              => 10 * rows(A) + cols(A) => 23
          1 2 {'weight': 0.5}/2 3 {'weight': 2}         => sum(A)               => 2.5
          0 1 {}/1 2 {}                                 => sum(A)               => 2
          from,to,share/IT,HR,20%/HR,IT,10%             => sum(A)               => 0.3
          1 1:1 3:2.5/-1 2:3 3:4                        => sum(A)               => 10.5
          employee_id,manager_id/1,7/2,7/7,8/3,8            => rows(A)              => 5
          source,target/a,x/b,y/a,y                     => rows(A)              => 4
          """)
  void givesTheRightResult(String text, String expression, String result) throws IOException {
    assertThat(eval(expression, file("a", text), List.of()).succeeded()).isEqualTo(result + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          userId,movieId,rating,timestamp/1,10,4.0,900000001/1,30,4.0,900000002/2,30,3.5,900000003 => sum(colsum(A) / rows(A)) => user and movie => 5.75
          student,course/1,1/1,2/2,3                    => rows(A)    => student and course => 2
          a,x/b,y/a,y                                   => rows(A)    => no key is in both  => 2
          user,10,20/1,5.0,3.0/2,4.0,                   => sum(A) * cols(A) => no key is in both => 24
          2,1,1/1,3,2/1,2,4                             => trace(A)   => square of numbers  => 9
          sector,F,M,R/F,1.5,2,0/M,3,1250.25,5/R,0,7,8.5/Total,4.5,1259.25,13.5 => sum(A) => 'Total' => 1277.25
          %%MatrixMarket matrix coordinate real symmetric/3 3 2/2 1 0/3 2 1.5 => nnz(A) => 1 entry => 4
          from,to/Ann,Ben/ben,ann                       => trace(A^2) => 'Ben' and 'ben'    => 2
          from,to/007,x/x,7                             => trace(A^2) => '007' and '7'      => 2
          from,to/2,x/x,2.0                             => trace(A^2) => '2' and '2.0'      => 2
          from,to/caf\u00E9,x/x,cafe\u0301              => trace(A^2) => two spellings      => 2
          """)
  void warnsAndNamesTheOptionThatGivesTheRightResult(
      String text, String expression, String cause, String result) throws IOException {
    Path file = file("a", text);
    Invocation first = eval(expression, file, List.of());
    assertThat(first.err()).startsWith("warning: " + file).contains(cause);
    assertThat(eval(expression, file, advice(first)).succeeded()).isEqualTo(result + "\n");
  }

  @Test
  void adviceIsForOneOfSeveralInputs() throws IOException {
    Path square = file("a", "1,2/3,4");
    List<String> other = List.of("-m", "B=" + file("b", "1,2/2,3/3,1"));
    List<String> advice = advice(eval("trace(A) + sum(B)", square, other));
    assertThat(advice).containsExactly("--read", "A.layout=grid");
    assertThat(
            eval(
                    "trace(A) + sum(B)",
                    square,
                    Stream.concat(other.stream(), advice.stream()).toList())
                .succeeded())
        .isEqualTo("8\n");
  }

  @Test
  void filesThatNameASizeShareIt() throws IOException {
    Path ratings = file("r", "user,item,rating/1,1,4/2,1,2/2,2,1");
    List<String> options =
        List.of(
            "-m",
            "w=" + file("w", "user,weight/2,10"),
            "--read",
            "A.sizes=user,item",
            "--read",
            "w.sizes=user");
    assertThat(eval("sum(w' * A)", ratings, options).succeeded()).isEqualTo("30\n");
  }

  private Path counts() throws IOException {
    file(
        "features.tsv",
        "G1\tA\tGene Expression/G2\tB\tGene Expression/G3\tC\tGene Expression/G4\tD\tGene Expression");
    file("barcodes.tsv", "TTTG-1/AAAC-1");
    return file(
        "matrix.mtx", "%%MatrixMarket matrix coordinate integer general/4 2 3/3 1 4/1 1 1/2 2 7");
  }

  @Test
  void listsOfLabelsNameANumberedMatrix() throws IOException {
    List<String> lists =
        List.of(
            "--read",
            "row_labels=" + folder.resolve("features.tsv"),
            "--read",
            "row=2",
            "--read",
            "col_labels=" + folder.resolve("barcodes.tsv"));
    assertThat(eval("rows(A) * A['C', 'TTTG-1']", counts(), lists).succeeded()).isEqualTo("16\n");
    assertThat(
            eval("A", counts(), List.of("--read", "row_labels=" + folder.resolve("barcodes.tsv")))
                .failedWith(1))
        .contains("barcodes.tsv: there are 2 labels for the 4 rows");
  }

  @Test
  void aNumberedMatrixFindsTheListsThatItsSizesWereMadeFrom() throws IOException {
    String script =
        """
        LOAD MATRIX g (gene, 1) FROM '%1$s/features.tsv';
        LOAD MATRIX b (cell, 1) FROM '%1$s/barcodes.tsv';
        LOAD MATRIX X (gene, cell) FROM '%2$s';
        10 * rows(X) + cols(X); colsum(X);
        """;
    assertThat(Invocation.script(script.formatted(folder, counts()), "--format", "csv").succeeded())
        .isEqualTo("row,col,val\n1,1,42\nrow,col,val\n1,AAAC-1,7\n1,TTTG-1,5\n");
    Path renamed = Files.move(counts(), folder.resolve("counts.mtx"));
    assertThat(Invocation.script(script.formatted(folder, renamed)).failedWith(1))
        .contains("counts.mtx: the file numbers its rows", "row_labels");
  }

  @Test
  void aLaterFileIsComparedWithTheKeysOfALoadedSize() throws IOException {
    String script = "LOAD MATRIX A (p, p) FROM '%s'; LOAD MATRIX v (p, 1) FROM '%s' %s; rows(v);";
    Path edges = file("a", "from,to/Ann,Ben");
    Path vector = file("v", "name,val/ANN,2");
    assertThat(Invocation.script(script.formatted(edges, vector, "")).err())
        .contains("'Ann' and 'ANN'");
    assertThat(
            Invocation.script(script.formatted(edges, vector, "WITH (keys = 'loose')")).succeeded())
        .isEqualTo("2\n");
  }
}
