package io.matlang.internal.sql;

import io.matlang.internal.dialect.QuerySyntax;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Calcite's conversion from algebra to SQL, with a table of one row that every database reads. */
final class Converter extends RelToSqlConverter {
  private final String oneRow;
  private final String alias;

  Converter(CalciteDialect calcite, QuerySyntax syntax) {
    super(calcite);
    this.oneRow = syntax.oneRow();
    this.alias = syntax.dialect().fold("one_row");
  }

  @Override
  protected Result dispatch(RelNode node) {
    if (!(node instanceof Values)) {
      return super.dispatch(node);
    }
    SqlNode table =
        SqlStdOperatorTable.AS.createCall(
            SqlParserPos.ZERO, verbatim(oneRow), new SqlIdentifier(alias, SqlParserPos.ZERO));
    return result(table, List.of(Clause.FROM), node, null);
  }

  static SqlNode verbatim(String sql) {
    SqlOperator text =
        new SqlSpecialOperator(sql, SqlKind.OTHER, 200) {
          @Override
          public void unparse(SqlWriter writer, SqlCall call, int leftPrec, int rightPrec) {
            writer.literal(sql);
          }
        };
    return text.createCall(SqlParserPos.ZERO);
  }
}
