package io.matlang.internal.catalog;

import io.matlang.internal.database.Database;
import io.matlang.internal.types.TableName;
import java.util.List;
import java.util.stream.Stream;

/**
 * The schema that holds a catalog. Names are stored relative to it, so that it can be renamed, and
 * are used in full, so that nothing earlier on the search path can take their place.
 *
 * @param qualifier empty where the current schema always comes first, and without a connection
 */
public record Home(List<String> qualifier) {
  public static final Home NONE = new Home(List.of());

  public TableName absolute(TableName table) {
    return table.parts().size() > 1
        ? table
        : new TableName(Stream.concat(qualifier.stream(), table.parts().stream()).toList());
  }

  public TableName relative(TableName table) {
    TableName simple = TableName.of(table.simpleName());
    return absolute(simple).equals(table) ? simple : table;
  }

  /** Does work, inside a transaction, in which unqualified names mean those of this schema. */
  public void enter(Database database, Runnable work) {
    List<String> leave =
        database.call(() -> database.dialect().tables().enter(database.connection(), qualifier));
    work.run();
    leave.forEach(database::run);
  }
}
