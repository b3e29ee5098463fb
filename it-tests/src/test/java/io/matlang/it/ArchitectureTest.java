package io.matlang.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the order of the modules and stages in {@code docs/architecture.md}. */
class ArchitectureTest {
  private static final List<String> COMPILER =
      internal(
          "syntax",
          "types",
          "logic",
          "classify",
          "translate",
          "explain",
          "plan",
          "delta",
          "algebra");
  private static final List<String> DIALECTS = internal("dialect", "sql", "trigger");

  private static final List<String> KERNEL = internal("kernel");
  private static final List<String> ENGINE =
      internal(
          "database",
          "catalog",
          "files",
          "query",
          "placement",
          "loop",
          "tables",
          "views",
          "script",
          "alter",
          "statements",
          "load",
          "help",
          "engine");
  private static final String[] DRIVER = {"io.matlang.jdbc", "io.matlang.internal.jdbc"};
  private static final String FORMATS = "io.matlang.internal.formats..";
  private static final String ADAPTER = "io.matlang.adapter";
  private static final String CLI = "io.matlang.cli";

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.contains("-tests.jar") && !location.contains("/test/"))
          .withImportOption(location -> !location.contains("/shaded/"))
          .importPackages("io.matlang");

  private static List<String> internal(String... names) {
    return Stream.of(names).map(name -> "io.matlang.internal." + name + "..").toList();
  }

  private static List<String> stages() {
    return Stream.of(COMPILER, KERNEL, DIALECTS, ENGINE).flatMap(List::stream).toList();
  }

  private static void forbid(List<String> users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users.toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(MAIN);
  }

  private static void requireOrder(List<String> packages) {
    for (int i = 1; i < packages.size(); i++) {
      forbid(packages.subList(0, i), packages.get(i));
    }
  }

  private static List<String> within(String stage, String... parts) {
    return Stream.of(parts).map(part -> "io.matlang.internal." + stage + part).toList();
  }

  @Test
  void eachStageUsesOnlyThoseBeforeIt() {
    requireOrder(stages());
    requireOrder(within("kernel", ".machine", ".array", ""));
    requireOrder(within("plan", "", ".product", ".rewrite", ".search"));
    requireOrder(within("files", ".text", ".format", ".table", ".delimited", ""));
  }

  @Test
  void onlyItsOwnPackageNamesADatabase() {
    String dialects = "io.matlang.internal.dialect.";
    List<JavaPackage> databases =
        List.copyOf(MAIN.getPackage("io.matlang.internal.dialect").getSubpackages());
    assertThat(databases).hasSameSizeAs(TestDatabase.values());
    for (JavaPackage database : databases) {
      String own = database.getName();
      String extension = own.equals(dialects + "mariadb") ? dialects + "mysql" : own;
      noClasses()
          .that()
          .resideOutsideOfPackages(own, extension)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .orShould()
          .haveNameMatching("(?i).*\\." + database.getRelativeName() + "[^.]*")
          .check(MAIN);
    }
  }

  /** Asking a dialect for its name would get around the rule above. */
  @Test
  void noStageBranchesOnTheNameOfADatabase() throws IOException {
    Pattern named =
        Pattern.compile("(?i)\"(ansi|duckdb|h2|mariadb|mysql|postgresql|sqlite|trino)\"");
    for (String module :
        List.of("compiler", "dialects", "src/kernel", "src/engine", "src/driver", "src/adapter")) {
      try (Stream<Path> files =
          Files.walk(Path.of(System.getProperty("matlang.root"), module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (!file.getParent().getParent().endsWith("dialect")) {
            assertThat(Files.readString(file)).as(file.toString()).doesNotContainPattern(named);
          }
        }
      }
    }
  }

  @Test
  void everyInternalPackageHasAPlaceInTheOrder() {
    assertThat(MAIN.getPackage("io.matlang.internal").getSubpackages())
        .map(stage -> stage.getName() + "..")
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(stages().stream(), Stream.of(DRIVER[1] + "..", FORMATS)).toList());
  }

  @Test
  void theLibrariesOfFileFormatsStayInTheirOwnModule() {
    forbid(stages(), FORMATS, "org.dhatim..");
  }

  @Test
  void nothingUsesAClient() {
    forbid(stages(), ADAPTER, CLI, DRIVER[0], DRIVER[1]);
    forbid(List.of(DRIVER), ADAPTER, CLI);
    forbid(List.of(ADAPTER), CLI, DRIVER[0], DRIVER[1]);
    forbid(List.of(CLI), ADAPTER, DRIVER[0], DRIVER[1]);
  }

  @Test
  void theCompilerKnowsNoDatabaseAndNoFile() {
    forbid(COMPILER, "java.sql..", "javax.sql..", "java.nio.file..", "..org.jooq..", "io.matlang");
  }

  @Test
  void theKernelKnowsNoSqlAndNoOtherStageKnowsEjml() {
    forbid(
        KERNEL, "java.sql..", "javax.sql..", "org.apache.calcite..", "..org.jooq..", "io.matlang");
    forbid(DIALECTS, KERNEL.get(0));
    forbid(Stream.of(COMPILER, DIALECTS, ENGINE).flatMap(List::stream).toList(), "org.ejml..");
  }

  @Test
  void calciteStartsAtTheAlgebraAndJooqStaysInTheDialects() {
    forbid(COMPILER.subList(0, COMPILER.size() - 1), "org.apache.calcite..");
    forbid(ENGINE, "..org.jooq..");
  }

  @Test
  void noLibraryModuleNamesADatabasesDriver() {
    forbid(
        stages(),
        "org.h2..",
        "org.postgresql..",
        "org.mariadb..",
        "org.sqlite..",
        "org.duckdb..",
        "io.trino..");
  }
}
