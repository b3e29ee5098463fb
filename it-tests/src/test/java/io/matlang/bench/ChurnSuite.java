package io.matlang.bench;

import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.it.jdbc.Jdbc;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.sql.Connection;
import java.util.List;

/** What stays behind after many distinct expressions on one connection. */
final class ChurnSuite implements Suite {
  private static final int READINGS = 10;

  @Override
  public String name() {
    return "churn";
  }

  @Override
  public List<TestDatabase> databases() {
    return List.of(TestDatabase.POSTGRESQL);
  }

  @Override
  public void run(TestDatabase database, Options options, Report report) throws Exception {
    int count = options.sizes(100_000).get(0);
    try (Scratch scratch = database.scratch();
        Connection connection = Jdbc.withMatrices(scratch)) {
      report.table("Distinct expressions", "expressions", "heap, MB", "temporary tables");
      for (int factor = 1; factor <= count; factor++) {
        // One in a thousand is a loop, which needs temporary tables.
        String program =
            factor % 1_000 == 0
                ? "x := %d * v; repeat 1 { x := A * x; } sum(x)"
                : "sum(%d * A * v)";
        List<String> result = Jdbc.rows(connection, "MATLANG " + program.formatted(factor));
        if (!result.equals(List.of("1 1 " + 324L * factor))) {
          report.fault(program.formatted(factor) + " gives " + result);
        }
        if (factor % (count / READINGS) == 0) {
          report.row(factor, Report.number(heap()), Jdbc.temporaryTables(scratch, connection));
        }
      }
    }
  }

  private static double heap() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return (double) memory.getHeapMemoryUsage().getUsed() / 1e6;
  }
}
