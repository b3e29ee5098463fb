package io.matlang.internal.sql;

import io.matlang.internal.algebra.RowScalars;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.types.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Writes the scalar expressions of a plan over operands that are already SQL. */
public final class ScalarWriter {
  private final CalciteDialect calcite;
  private final RowScalars scalars;
  private final List<String> operands = new ArrayList<>();

  public ScalarWriter(QuerySyntax syntax) {
    this.calcite =
        new CalciteDialect(
            syntax,
            UnaryOperator.identity(),
            parameter -> {
              throw new IllegalArgumentException("stored SQL has no parameters");
            });
    this.scalars = new RowScalars(primitive -> syntax.template(primitive).isPresent());
  }

  public RowScalars scalars() {
    return scalars;
  }

  /** Returns an expression for SQL that needs no brackets, such as a column. */
  public RexNode operand(String sql, ValueType type) {
    operands.add(sql);
    return scalars.field(operands.size() - 1, type);
  }

  public String write(RexNode expression) {
    return write(expression, 0);
  }

  /** Returns a condition in a form that can be joined to others by {@code AND}. */
  public String writeCondition(RexNode condition) {
    return write(condition, SqlStdOperatorTable.AND.getLeftPrec());
  }

  private String write(RexNode expression, int precedence) {
    SqlImplementor.Context context =
        new SqlImplementor.SimpleContext(calcite, field -> Converter.verbatim(operands.get(field)));
    return calcite.write(context.toSql(null, expression), precedence);
  }
}
