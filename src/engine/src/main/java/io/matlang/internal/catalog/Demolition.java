package io.matlang.internal.catalog;

import com.google.common.collect.Lists;
import io.matlang.error.MatlangException;
import io.matlang.internal.database.Database;
import io.matlang.internal.dialect.Addition;
import io.matlang.internal.dialect.Inspection;
import io.matlang.internal.dialect.ViewNames;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.types.TableName;
import java.util.List;

/** Drops what matlang made, and nothing that has since taken its name. */
final class Demolition {
  private final Database database;
  private final Schema others;

  /** The schema holds the declarations that stay. */
  Demolition(Database database, Schema others) {
    this.database = database;
    this.others = others;
  }

  /**
   * Drops objects that may be absent, the last first, so that a trigger never outlives its tables.
   */
  void drop(List<Declaration.Part> objects, List<String> namedColumns) {
    for (Declaration.Part object : Lists.reverse(objects)) {
      TableName name = object.name();
      if (!ViewNames.isPart(name)) {
        requireInSight(name);
        if (new Inspector(database, others.home()).looksOwn(name, namedColumns)) {
          object.dropping(database.dialect()).forEach(database::define);
        }
      } else if (object.kind() != Addition.Type.LOCK || !isLockShared()) {
        object.dropping(database.dialect()).forEach(database::define);
      }
    }
  }

  private void requireInSight(TableName table) {
    Inspection inspection = database.dialect().inspection();
    if (inspection.temporariesHideTables()
        && database
            .call(() -> inspection.definitions(database.connection(), List.of(table)))
            .values()
            .stream()
            .anyMatch(inspection::isTemporary)) {
      throw Diagnostic.of(
              MatlangException.Kind.UNKNOWN_NAME,
              "a temporary table hides " + database.dialect().names().quote(table))
          .help("drop the temporary table")
          .error();
    }
  }

  /** The views of format 1 share one table. */
  private boolean isLockShared() {
    return others.declarations().stream()
        .anyMatch(
            other ->
                other instanceof Declaration.Foreign
                    || other.objects().stream()
                        .anyMatch(part -> part.kind() == Addition.Type.LOCK));
  }
}
