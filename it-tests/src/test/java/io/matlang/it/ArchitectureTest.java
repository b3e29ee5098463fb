package io.matlang.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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
  private static final List<String> ENGINE =
      internal(
          "database", "catalog", "files", "query", "loop", "views", "statements", "load", "engine");
  private static final String[] DRIVER = {"io.matlang.jdbc", "io.matlang.internal.jdbc"};
  private static final String ADAPTER = "io.matlang.adapter";
  private static final String CLI = "io.matlang.cli";

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("io.matlang");

  private static List<String> internal(String... names) {
    return Stream.of(names).map(name -> "io.matlang.internal." + name).toList();
  }

  private static List<String> stages() {
    return Stream.of(COMPILER, DIALECTS, ENGINE).flatMap(List::stream).toList();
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

  @Test
  void eachStageUsesOnlyThoseBeforeIt() {
    List<String> stages = stages();
    for (int i = 1; i < stages.size(); i++) {
      forbid(stages.subList(0, i), stages.get(i));
    }
  }

  @Test
  void everyInternalPackageHasAPlaceInTheOrder() {
    assertThat(MAIN.getPackage("io.matlang.internal").getSubpackages())
        .map(stage -> stage.getName())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(stages().stream(), Stream.of(DRIVER[1])).toList());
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
    forbid(COMPILER, "java.sql..", "javax.sql..", "java.nio.file..", "org.jooq..", "io.matlang");
  }

  @Test
  void calciteStartsAtTheAlgebraAndJooqStaysInTheDialects() {
    forbid(COMPILER.subList(0, COMPILER.size() - 1), "org.apache.calcite..");
    forbid(ENGINE, "org.jooq..");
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
