package io.matlang.bench;

import io.matlang.MatlangCompiler;
import io.matlang.it.TestDatabase;
import java.util.List;
import java.util.stream.IntStream;

/** A warm compilation, from text to SQL, against the part of it that is Calcite's. */
final class CompilingSuite implements Suite {
  private static final Target TARGET = Target.atMost(5);
  private static final int WARM_UP = 200;
  private static final String SCHEMA =
      """
      CREATE SIZE n = $n;
      CREATE MATRIX A (n, n); CREATE MATRIX B (n, n);
      CREATE MATRIX u (n, 1); CREATE MATRIX v (n, 1);
      """;

  @Override
  public String name() {
    return "compiling";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.DUCKDB);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    try (Arena arena = new Arena(database, Generator.UNIFORM.dataset(1_000))) {
      MatlangCompiler compiler =
          MatlangCompiler.forText(arena.dataset().fillIn(SCHEMA), database.dialect());
      CalcitePlan plan = new CalcitePlan();
      Race check = new Race("the compiled queries", options, report);
      check.add("matlang", arena.matlang(CalcitePlan.EXPRESSION));
      check.add("Calcite", SqlRunner.verbatim(arena, plan.buildAndRender()));
      check.check();

      Race race = new Race("compiling", options, report);
      Race.Lane matlang = race.add("matlang", warm(() -> compiler.sql(CalcitePlan.EXPRESSION)));
      Race.Lane calcite = race.add("Calcite", warm(plan::buildAndRender));
      race.run(options.repetitions());
      report.table("Compiling, warm", "operators", "matlang", "Calcite alone", "ratio " + TARGET);
      report.row(
          CalcitePlan.OPERATORS,
          matlang.timing(),
          calcite.timing(),
          TARGET.judge(matlang.over(calcite)));
    }
  }

  private static Contender warm(Runnable compilation) {
    IntStream.range(0, WARM_UP).forEach(unused -> compilation.run());
    return deadline -> {
      compilation.run();
      return Digest.NONE;
    };
  }
}
