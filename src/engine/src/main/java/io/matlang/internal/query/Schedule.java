package io.matlang.internal.query;

import io.matlang.internal.dialect.ResultLayout;
import io.matlang.internal.plan.Step;
import io.matlang.internal.sql.Sql;
import io.matlang.internal.types.TableName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statements for one result: the steps that go into temporary tables, then the query.
 *
 * @param shared whether the query reads a table that others can write, and not only slots
 */
public record Schedule(List<Stage> stages, Sql select, boolean shared) {

  /** A step that is kept in a slot, indexed by its key. */
  public record Stage(Step step, TableName slot, ResultLayout layout, Sql query, boolean shared) {
    public void run(Slots slots, List<@Nullable Object> arguments) {
      slots.fill(slot, layout, query.text(), query.values(arguments), shared);
    }
  }
}
