package io.matlang.internal.sql;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Calcite's conversion from algebra to SQL, with a table of one row that every database reads. */
final class Converter extends RelToSqlConverter {
  private final String oneRow;

  Converter(CalciteDialect dialect, String oneRow) {
    super(dialect);
    this.oneRow = oneRow;
  }

  @Override
  protected Result dispatch(RelNode node) {
    if (!(node instanceof Values)) {
      return super.dispatch(node);
    }
    SqlOperator text =
        new SqlSpecialOperator(oneRow, SqlKind.OTHER, 200) {
          @Override
          public void unparse(SqlWriter writer, SqlCall call, int leftPrec, int rightPrec) {
            writer.literal(oneRow);
          }
        };
    return result(text.createCall(SqlParserPos.ZERO), List.of(Clause.FROM), node, null);
  }
}
