package io.matlang.it.jdbc;

import static io.matlang.it.TestDatabase.H2;
import static io.matlang.it.TestDatabase.POSTGRESQL;
import static io.matlang.it.jdbc.Jdbc.rows;
import static io.matlang.it.jdbc.Jdbc.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.MatlangCompiler;
import io.matlang.it.Clients;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** The two bundled jars, with nothing of the build's class path. It runs once they are packaged. */
class BundledJarsIT {
  private static final Path ROOT = Path.of(System.getProperty("matlang.root"));
  private static final Path DRIVER = ROOT.resolve("src/driver/target/matlang-driver-all.jar");
  private static final Path ADAPTER = ROOT.resolve("src/adapter/target/matlang-adapter-all.jar");
  private static final Path SQLLINE = ROOT.resolve("it-tests/target/dependency/sqlline.jar");

  /** Sees some jars and the JDK, as a tool's loader for a driver does. */
  private static final class Isolated extends URLClassLoader {
    final Set<String> loaded = ConcurrentHashMap.newKeySet();

    Isolated(Path... jars) throws IOException {
      super(new URL[0], ClassLoader.getPlatformClassLoader());
      for (Path jar : jars) {
        addURL(jar.toUri().toURL());
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Class<?> found = super.findClass(name);
      loaded.add(name);
      return found;
    }

    Connection connect(String driver, String url, Properties properties) throws Exception {
      return loadClass(driver)
          .asSubclass(Driver.class)
          .getConstructor()
          .newInstance()
          .connect(url, properties);
    }
  }

  private static Path hostDriver(Scratch scratch) throws Exception {
    Class<?> driver = scratch.is(H2) ? org.h2.Driver.class : org.postgresql.Driver.class;
    return Path.of(driver.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static void withContextLoader(ClassLoader loader, Executable work) throws Throwable {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      work.execute();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Runs a JVM to its end, and returns what it printed. */
  private static String java(List<Path> classPath, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-cp");
    command.add(classPath.stream().map(Path::toString).collect(joining(File.pathSeparator)));
    command.addAll(List.of(arguments));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    java.getOutputStream().close();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    return output;
  }

  /** Returns a URL for the example model, which is H2's, or for a copy of it on PostgreSQL. */
  private static String exampleModel(Scratch scratch, Path folder) throws IOException {
    Path model = ROOT.resolve("examples/bi/model.json");
    if (scratch.is(POSTGRESQL)) {
      scratch.sql("CREATE TABLE follows (fan, idol) AS VALUES (1, 2), (1, 3), (2, 3), (3, 4)");
      Files.copy(model.resolveSibling("follows.matlang"), folder.resolve("follows.matlang"));
      String text = Files.readString(model).replaceFirst("jdbc:h2:[^\"]*", scratch.url());
      model = Files.writeString(folder.resolve("model.json"), text);
    }
    return "jdbc:calcite:caseSensitive=false;unquotedCasing=UNCHANGED;conformance=LENIENT;fun=postgresql;model="
        + model;
  }

  private static String sqlLine(Scratch scratch, Path jar, String url, String script, Path folder)
      throws Exception {
    return java(
        List.of(SQLLINE, jar, hostDriver(scratch)),
        "-Dfile.encoding=UTF-8",
        "-Duser.home=" + folder,
        "sqlline.SqlLine",
        "--connectInteractionMode=notAskCredentials",
        "--isolation=" + (jar.equals(ADAPTER) ? "TRANSACTION_NONE" : "TRANSACTION_READ_COMMITTED"),
        "--outputFormat=csv",
        "--run=" + Files.writeString(folder.resolve("script.sql"), script),
        "-u",
        url);
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void theExampleApplicationRuns(Scratch scratch) throws Exception {
    String source = ROOT.resolve("examples/jdbc/Followers.java").toString();
    assertThat(java(List.of(DRIVER, hostDriver(scratch)), source, Jdbc.url(scratch)).lines())
        .containsExactly("Di 2", "Ed 1");
  }

  @Test
  void theDriverBringsNothingThatAnApplicationCouldHaveToo() throws IOException {
    try (ZipFile jar = new ZipFile(DRIVER.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("io/matlang/"));
      ZipEntry services = jar.getEntry("META-INF/services/java.sql.Driver");
      assertThat(new String(jar.getInputStream(services).readAllBytes(), UTF_8).strip())
          .isEqualTo("io.matlang.jdbc.MatlangDriver");
    }
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void theDriverFindsTheHostsInAnotherLoaderAndLoadsCalciteLate(Scratch scratch) throws Throwable {
    Isolated matlang = new Isolated(DRIVER);
    withContextLoader(
        new Isolated(hostDriver(scratch)),
        () -> {
          try (Connection connection =
              matlang.connect(
                  "io.matlang.jdbc.MatlangDriver", Jdbc.url(scratch), new Properties())) {
            run(
                connection,
                "CREATE TABLE matlang (size INTEGER)",
                "INSERT INTO matlang VALUES (2)");
            assertThat(rows(connection, "SELECT size FROM matlang")).containsExactly("2");
            assertThat(matlang.loaded).noneMatch(name -> name.contains(".calcite."));

            run(
                connection,
                "CREATE SIZE n = 3",
                "CREATE MATRIX u (n, 1) OVER int FROM matlang(size)");
            run(connection, "CREATE MATRIX A AS u * u' + eye(n)", "ALTER MATRIX A ADD (1, 2, 5)");
            assertThat(rows(connection, "MATLANG x := u; repeat 2 { x := A * x; } rowtop(x', 1)"))
                .containsExactly("1 1 15");
            assertThat(rows(connection, "EXPLAIN MATLANG A * u")).isNotEmpty();
            assertThat(matlang.loaded).anyMatch(name -> name.contains(".calcite."));
          }
        });
    assertThat(matlang.loaded).noneMatch(name -> name.endsWith(".calcite.jdbc.Driver"));
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void theAdapterRunsTheExampleModelInAToolsLoader(Scratch scratch, @TempDir Path folder)
      throws Throwable {
    String url = exampleModel(scratch, folder);
    Isolated tool = new Isolated(ADAPTER, hostDriver(scratch));
    withContextLoader(
        ClassLoader.getPlatformClassLoader(),
        () -> {
          try (Connection calcite =
              tool.connect("org.apache.calcite.jdbc.Driver", url, new Properties())) {
            assertThat(rows(calcite.getMetaData().getTables(null, "social", "%", null))).hasSize(3);
            assertThat(rows(calcite, "SELECT col, val FROM Fans WHERE val > ?", 1))
                .containsExactly("3 2");
            assertThat(
                    rows(
                        calcite,
                        "SELECT COUNT(*) FROM TABLE(MATLANG('F * F')) t"
                            + " JOIN follows ON fan = t.\"row\" AND idol = t.col"))
                .containsExactly("1");
            assertThat(rows(calcite, "SELECT MAX(val) FROM TABLE(MATLANG('Fᵀ · F'))"))
                .containsExactly("2");
          }
        });
  }

  @EveryDatabase(only = {H2, POSTGRESQL})
  void sqlLineBrowsesAndQueriesTheAdapter(Scratch scratch, @TempDir Path folder) throws Exception {
    String script =
        """
            !tables
            !columns F
            !primarykeys F
            SELECT SUM(val) AS total FROM Fans WHERE '東京' <> CAST(col AS VARCHAR);
            SELECT * FROM TABLE(MATLANG('3 * F * F'));
            """;
    String output = sqlLine(scratch, ADAPTER, exampleModel(scratch, folder), script, folder);
    assertThat(output)
        .contains(
            "'social','Fans','VIEW'",
            "'social','F','col','2'",
            "'social','F','val','-5'",
            "'total'\n'4'",
            "'1','3','3'");
  }

  @EveryDatabase(only = POSTGRESQL)
  void psqlAloneRefreshesPageRankAndSqlLineReadsIt(Scratch scratch, @TempDir Path folder)
      throws Exception {
    Clients.run(
        scratch,
        """
      CREATE TABLE people (id integer PRIMARY KEY);
      CREATE TABLE follows (fan integer, idol integer);
      INSERT INTO people VALUES (1), (2), (3);
      INSERT INTO follows VALUES (1, 2), (2, 3), (3, 1);
      """
            + MatlangCompiler.forFile(ROOT.resolve("examples/bi/ranks.matlang"), "postgresql")
                .script());
    String ranks =
        "SELECT person_id, CAST(ROUND(1000 * score) AS INTEGER) FROM influence ORDER BY 1;\n";
    assertThat(Clients.run(scratch, "INSERT INTO follows VALUES (1, 3);" + ranks))
        .containsExactly("1 333", "2 333", "3 333");
    assertThat(
            Clients.run(
                scratch, "CALL matlang_refresh_influence(); SELECT SUM(paths) FROM two_hops;"))
        .containsExactly("5");

    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
      {"version": "1.0", "defaultSchema": "shop", "schemas": [{"name": "shop", "type": "custom",
        "factory": "io.matlang.adapter.MatlangSchemaFactory", "operand": {"jdbcUrl": "%s"}}]}
      """
                .formatted(scratch.url()));
    String url =
        Files.readString(ROOT.resolve("docs/bi-tools.md"))
            .lines()
            .filter(line -> line.startsWith("jdbc:calcite:"))
            .findFirst()
            .orElseThrow()
            .replace("/path/to/model.json", model.toString());
    // As NetworkX gives them.
    String[] expected = {"'1','388'", "'2','215'", "'3','397'"};
    assertThat(
            sqlLine(
                scratch,
                ADAPTER,
                url,
                ranks + "SELECT 'live', COUNT(*) FROM TABLE(MATLANG('pagerank(F)')) GROUP BY 1;\n",
                folder))
        .contains(expected)
        .contains("'live','3'");
    assertThat(
            sqlLine(
                scratch,
                DRIVER,
                Jdbc.url(scratch),
                ranks + "MATLANG ones(person)^T * F * ones(person);\n",
                folder))
        .contains(expected)
        .contains("'1','1','4.0'");
  }
}
