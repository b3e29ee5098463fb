package io.matlang.internal.dialect;

import io.matlang.internal.types.KeyType;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TableName;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Changes by the standard's {@code MERGE}. */
public final class MergingChanges extends ChangeSyntax {

  private final String rowMarker;
  private final String colMarker;

  public MergingChanges(Dialect dialect) {
    this(dialect, "?", "?");
  }

  private MergingChanges(Dialect dialect, String rowMarker, String colMarker) {
    super(dialect);
    this.rowMarker = rowMarker;
    this.colMarker = colMarker;
  }

  @Override
  public ChangeSyntax over(Shape shape) {
    return new MergingChanges(dialect, marker(shape.rows()), marker(shape.cols()));
  }

  /** A bare marker is taken for a text, which not every type of key can pass through. */
  private String marker(Size size) {
    return size instanceof Size.Keyed keyed && keyed.keyType() == KeyType.OTHER
        ? "COALESCE((SELECT %s FROM %s WHERE 1 = 0), ?)"
            .formatted(names.quote(keyed.column()), dialect.bindings().from(keyed.source()))
        : "?";
  }

  @Override
  public String upsert(
      TableName table,
      int entries,
      Semiring.Domain domain,
      BinaryOperator<String> merged,
      @Nullable BinaryOperator<String> guard) {
    String entry =
        "(%s, %s, CAST(? AS %s))"
            .formatted(rowMarker, colMarker, dialect.values().valueType(domain));
    return """
        MERGE INTO %1$s stored
        USING (VALUES %3$s) AS given (%2$s, col, val)
        ON stored.%2$s = given.%2$s AND stored.col = given.col
        WHEN MATCHED%4$s THEN UPDATE SET val = %5$s
        WHEN NOT MATCHED THEN INSERT (%2$s, col, val) VALUES (given.%2$s, given.col, given.val)\
        """
        .formatted(
            names.quote(table),
            names.quote(names.rowColumn()),
            String.join(", ", Collections.nCopies(entries, entry)),
            guard == null ? "" : " AND " + guard.apply("stored.val", "given.val"),
            merged.apply("stored.val", "given.val"));
  }

  @Override
  public List<String> overwrite(TableName target, TableName source, List<String> key) {
    return List.of(new Dml(dialect).merge(target, source, key));
  }
}
