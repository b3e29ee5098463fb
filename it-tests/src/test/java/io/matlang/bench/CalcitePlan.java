package io.matlang.bench;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.RelBuilder;

/** The finished plan of one expression, built by hand with nothing but Calcite. */
final class CalcitePlan {
  static final String EXPRESSION =
      "A * B * A * v + A' * B * u + B * A' * B' * v + B * B * A' * u + A * u";
  static final int OPERATORS = 20;

  private final RelBuilder builder;

  CalcitePlan() {
    SchemaPlus schema = Frameworks.createRootSchema(false);
    List.of("a", "b", "u", "v").forEach(name -> schema.add(name, new EntryTable()));
    builder = RelBuilder.create(Frameworks.newConfigBuilder().defaultSchema(schema).build());
  }

  String buildAndRender() {
    chain("v", "a", "b", "a");
    chain("u", "b", "a'");
    chain("v", "b'", "a'", "b");
    chain("u", "a'", "b", "b");
    chain("u", "a");
    builder.union(true, 5);
    sumByRow();
    RelNode plan =
        builder.project(builder.field("row"), builder.literal(1), builder.field("val")).build();
    SqlDialect dialect = PostgresqlSqlDialect.DEFAULT;
    return new RelToSqlConverter(dialect)
        .visitRoot(plan)
        .asStatement()
        .toSqlString(dialect)
        .getSql();
  }

  /** Pushes a vector multiplied by each of the matrices in turn. */
  private void chain(String vector, String... matrices) {
    builder.scan(vector);
    for (String matrix : matrices) {
      boolean transposed = matrix.endsWith("'");
      int width = builder.peek().getRowType().getFieldCount();
      builder.scan(matrix.replace("'", ""));
      builder.join(
          JoinRelType.INNER,
          builder.equals(
              builder.field(2, 0, "row"), builder.field(2, 1, transposed ? "row" : "col")));
      builder.project(
          List.of(
              builder.field(width + (transposed ? 1 : 0)),
              builder.call(
                  SqlStdOperatorTable.MULTIPLY,
                  builder.field(width + 2),
                  builder.field(width - 1))),
          List.of("row", "val"));
      sumByRow();
    }
  }

  private void sumByRow() {
    builder.aggregate(builder.groupKey("row"), builder.sum(builder.field("val")).as("val"));
  }

  private static final class EntryTable extends AbstractTable {
    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return types
          .builder()
          .add("row", SqlTypeName.BIGINT)
          .add("col", SqlTypeName.BIGINT)
          .add("val", SqlTypeName.DOUBLE)
          .build();
    }
  }
}
