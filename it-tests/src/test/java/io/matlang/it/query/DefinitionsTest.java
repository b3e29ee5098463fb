package io.matlang.it.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Matlang;
import io.matlang.MatlangCompiler;
import io.matlang.error.MatlangException;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Functions that outlast a statement: in the catalog, and in files. */
class DefinitionsTest {
  private static final String DATA =
"""
CREATE SIZE n = 2;
CREATE MATRIX A (n, n);
ALTER MATRIX A SET (1, 2, 2), (2, 1, 3);
""";

  @TempDir Path folder;

  private static void run(Calculator on, String statement) {
    on.session.execute(statement).close();
  }

  private static void refuses(Calculator on, String statement, String message) {
    assertThatThrownBy(() -> run(on, statement))
        .isInstanceOf(MatlangException.class)
        .hasMessageContaining(message);
  }

  @EveryDatabase(trino = true)
  void aStoredFunctionServesOtherSessions(Scratch scratch) {
    String script =
"""
twice(x) := 2 * x;
CREATE MATRIX FUNCTION Hops(v, k = 2) AS $$
  r := twice(v);  -- it's kept whole
  repeat k { r := A' * r; }
  r
$$;
CREATE MATRIX FUNCTION gram(M) AS M' * M;
CREATE MATRIX VIEW gram AS $body$ G := gram(A); G + G $body$;
""";
    new Calculator(scratch, DATA + script).close();
    try (Calculator on = new Calculator(scratch, "twice(x) := x;")) {
      on.gives("hops(unit(n, 1))", "1 1 12");
      on.gives("HOPS(ones(n), k = 1)", "1 1 6, 2 1 4");
      on.gives("gram", "1 1 18, 2 2 8");
      on.gives("gram(M) := M; gram(gram)", "1 1 18, 2 2 8");
      on.fails("hops(ones(3))", "(?s)cannot multiply.*the function hops.*in this call of hops");
      refuses(on, "DROP MATRIX FUNCTION gram", "matrix view 'gram' needs it");
      run(
          on,
          "DROP MATRIX VIEW gram; DROP MATRIX FUNCTION GRAM; DROP MATRIX FUNCTION IF EXISTS gram");
      on.fails("gram(A)", "unknown function");
      refuses(on, "DROP MATRIX A", "hops()");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void aStoredFunctionNamesOnlyWhatExists(Scratch scratch) {
    try (Calculator on =
        new Calculator(
            scratch,
            DATA
                + "CREATE MATRIX VIEW t AS trace(A); CREATE MATRIX FUNCTION f(x) AS x; k := 2; g(x) := k * x;")) {
      refuses(on, "CREATE MATRIX FUNCTION F(y) AS y", "already exists");
      refuses(on, "CREATE MATRIX FUNCTION h(x) AS B * x", "unknown name 'B'");
      refuses(on, "CREATE MATRIX FUNCTION h(x) AS h(x)", "calls itself");
      refuses(on, "CREATE MATRIX FUNCTION h(k) AS g(k)", "hides a name");
      refuses(on, "CREATE MATRIX FUNCTION trace(x) AS x", "would hide");
      run(on, "CREATE MATRIX FUNCTION IF NOT EXISTS f(y) AS 2 * y");
      on.gives("f(1)", "1 1 1");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void theNewWordsAreStillNames(Scratch scratch) {
    String script =
"""
CREATE MATRIX function AS A; CREATE MATRIX import AS A; CREATE MATRIX norm AS A; CREATE MATRIX VIEW exp AS A';
if := A; for := 2; else := 3; error := 4; mean := sum(A); warning(x) := x;
""";
    try (Calculator on = new Calculator(scratch, DATA + script)) {
      on.gives(
          "if - function + import - norm + for * else * error * warning(mean) * exp",
          "1 2 360, 2 1 240");
      on.gives("if' * if", "1 1 9, 2 2 4");
      on.gives("norm(norm, 1)", "1 1 5");
      run(on, "DROP MATRIX function");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void anyBodyMayBeInDollarQuotes(Scratch scratch) {
    try (Calculator on =
        new Calculator(
            scratch, DATA + "MATLANG $$ B := A'; CREATE MATRIX C AS $c$ B * B $c$ $$;")) {
      on.gives("C + B", "1 1 6, 1 2 3, 2 1 2, 2 2 6");
      assertThat(on.show("MATLANG $$ r := ?; repeat 2 { r := r * sum(A') }; r * ? $$;", 2, 3))
          .isEqualTo("1 1 150");
      refuses(on, "MATLANG $$ A", "expected $$");
      refuses(on, "CREATE MATRIX VIEW V AS $$ A A $$", "expected an operator or $$");
    }
  }

  @EveryDatabase(only = TestDatabase.H2)
  void anImportIsRelativeToItsFile(Scratch scratch) throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("lib/sizes.matlang"), "CREATE SIZE n = 2;");
    Files.writeString(
        folder.resolve("lib/all.matlang"),
        "import 'sizes.matlang';\nfilled(x) := x * ones(n);\nbroken(x) := x + ones(3);");
    Files.writeString(folder.resolve("loop.matlang"), "import './loop.matlang';");
    String text =
        "import 'lib/all.matlang'; import 'lib/sizes.matlang'; CREATE MATRIX VIEW v AS filled(7);";
    Path schema = Files.writeString(folder.resolve("main.matlang"), text);

    assertThat(MatlangCompiler.forFile(schema, "h2").sql("v")).contains("SELECT");
    try (Calculator on =
        new Calculator(
            scratch, Matlang.builder().fileStatements(true), "import " + quoted(schema))) {
      on.gives("v + filled(2)", "1 1 9, 2 1 9");
      on.fails("broken(v)", "all.matlang:3");
      assertThatThrownBy(
              () ->
                  on.session.run("import " + quoted(folder.resolve("loop.matlang")), result -> {}))
          .hasMessageContaining("imports itself");
      assertThatThrownBy(() -> on.session.run("import 'missing.matlang'", result -> {}))
          .hasMessageContaining("missing.matlang");
      on.fails("import 'lib.matlang'; v", "only in a script");
    }
    assertThatThrownBy(() -> new Calculator(scratch, "import " + quoted(schema)))
        .hasMessageContaining("cannot reach files");
  }

  private static String quoted(Path file) {
    return "'" + file + "'";
  }
}
