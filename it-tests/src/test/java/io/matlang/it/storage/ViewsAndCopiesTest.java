package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Input;
import io.matlang.error.MatlangException.Kind;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class ViewsAndCopiesTest {
  private static Host small(Scratch scratch) {
    Host host = new Host(scratch);
    host.run(
        "CREATE SIZE n = 3; CREATE MATRIX A (n, n) OVER int; ALTER MATRIX A SET (1, 2, 2), (2, 3, 3), (3, 1, 4)");
    return host;
  }

  @EveryDatabase(trino = true)
  void aViewFollowsItsTablesAndACopyDoesNot(Scratch scratch) {
    Host host = small(scratch);
    host.run(
        "s := A * A; CREATE MATRIX VIEW V AS s * ones(n); CREATE MATRIX VIEW W AS V' * A; CREATE MATRIX C AS s * ones(n); ALTER MATRIX A SET (3, 3, 1)");
    assertThat(scratch.rows("SELECT * FROM C ORDER BY 1"))
        .containsExactly("1 1 6", "2 1 12", "3 1 8");
    assertThat(scratch.rows("SELECT * FROM V ORDER BY 1"))
        .containsExactly("1 1 6", "2 1 15", "3 1 13");
    assertThat(scratch.rows("SELECT col, val FROM W ORDER BY 1"))
        .containsExactly("1 52", "2 12", "3 58");
    assertThat(new Host(scratch).run("MATLANG W")).containsExactly("1 1 52", "1 2 12", "1 3 58");

    host.refused("DROP MATRIX A", Kind.IN_USE, "matrix view 'V'");
    host.refused("DROP MATRIX VIEW V", Kind.IN_USE, "matrix view 'W'");
    host.refused("ALTER MATRIX V DELETE (1, 1)", Kind.UNSUPPORTED, "no entries of its own");
    host.run("DROP MATRIX VIEW W; DROP MATRIX VIEW V; DROP MATRIX A");
    assertThat(scratch.tables()).containsExactly("c", "matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase
  void aCopyThatOverflowsLeavesNothingBehind(Scratch scratch) {
    Host host = small(scratch);
    host.run("ALTER MATRIX A SET (1, 1, 9223372036854775807)");
    host.refused("CREATE MATRIX C AS A * A * A", Kind.OUT_OF_RANGE, "");
    assertThat(host.names()).containsExactly("A", "n");
    assertThat(scratch.tables()).containsExactly("a", "matlang_catalog", "matlang_declarations");
  }

  @EveryDatabase
  void aCopyTakesParametersAndAViewDoesNot(Scratch scratch) {
    Host host = small(scratch);
    assertThat(host.session.update("CREATE MATRIX C AS ? * A[?, :]", 5, 2)).isEqualTo(1);
    assertThat(host.stored("C")).containsExactly("1 3 15");
    assertThatThrownBy(() -> host.session.update("CREATE MATRIX VIEW V AS ? * A", 5))
        .hasMessageContaining("cannot have a parameter");
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aViewKeepsItsMeaningUnderATemporaryMatrix(Scratch scratch, @TempDir Path folder)
      throws IOException {
    Host host = small(scratch);
    host.run("CREATE MATRIX VIEW V AS sum(A); CREATE MATRIX VIEW W AS 2 * V");
    host.session.attach(
        List.of(Input.of("A", Files.writeString(folder.resolve("a.csv"), "row,col,val\nx,y,1\n"))));
    assertThat(host.run("MATLANG sum(A); MATLANG W")).containsExactly("1 1 1", "1 1 18");
  }

  @EveryDatabase(only = TestDatabase.HSQLDB)
  void aViewThatHsqldbWouldMisreadIsRefused(Scratch scratch) {
    new Host(scratch)
        .refused(
            "CREATE MATRIX `a\"b` (1, 1); CREATE MATRIX VIEW V AS `a\"b`",
            Kind.UNSUPPORTED,
            "double quote");
  }
}
