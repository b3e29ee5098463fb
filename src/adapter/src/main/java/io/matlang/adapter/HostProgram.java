package io.matlang.adapter;

import com.google.common.collect.MapMaker;
import io.matlang.internal.database.Database;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.apache.calcite.DataContext;

/**
 * A program with a loop or a solver. It runs when its statement does, and its entries then take the
 * place of a name in the SQL.
 */
final class HostProgram {
  private final String name = "matlang_program_" + UUID.randomUUID().toString().replace("-", "");
  private final Function<Database, String> runner;

  /** Calcite makes a context for each execution, and may read an input many times in one. */
  private final Map<DataContext, String> results = new MapMaker().weakKeys().makeMap();

  HostProgram(Function<Database, String> runner) {
    this.runner = runner;
  }

  String name() {
    return name;
  }

  String writeInto(String sql, Database database, DataContext execution) {
    return sql.replace(name, results.computeIfAbsent(execution, unused -> runner.apply(database)));
  }
}
