package io.matlang.internal.catalog;

import java.util.Map;
import java.util.Set;

/**
 * Declarations as they were written down, before a look at their tables.
 *
 * @param schema has names that are relative to the home
 * @param anchored the declarations whose unqualified table is sure to be in the home
 * @param remains by name, the rows that unfinished statements have left
 */
record Recorded(Schema schema, Home home, Set<String> anchored, Map<String, CatalogRow> remains) {
  static Recorded of(Schema schema, Home home) {
    return new Recorded(schema, home, Set.of(), Map.of());
  }
}
