package io.matlang.internal.sql;

import io.matlang.internal.algebra.DerivedScan;
import io.matlang.internal.algebra.StepTranslator;
import io.matlang.internal.dialect.BindingSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.types.TableName;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Calcite's conversion from algebra to SQL, with a table of one row that every database reads. */
final class Converter extends RelToSqlConverter {
  /** The position of the type among the operands of a {@link SqlJoin}. */
  private static final int JOIN_TYPE = 2;

  private final CalciteDialect calcite;
  private final BindingSyntax bindings;
  private final String oneRow;
  private final String alias;

  Converter(CalciteDialect calcite, QuerySyntax syntax) {
    super(calcite);
    this.calcite = calcite;
    this.bindings = syntax.dialect().bindings();
    this.oneRow = syntax.oneRow();
    this.alias = syntax.dialect().names().fold("one_row");
  }

  @Override
  protected Result dispatch(RelNode node) {
    if (node instanceof Values) {
      return aliased(node, oneRow, alias);
    } else if (node instanceof DerivedScan scan) {
      return aliased(
          node,
          calcite.protect(bindings.source(scan)),
          new TableName(scan.getTable().getQualifiedName()).simpleName());
    }
    Result result = super.dispatch(node);
    if (node instanceof Project project && project.getHints().contains(StepTranslator.SEALED)) {
      // No clause can follow the last, so the next one starts another query.
      return result(result.asSelect(), List.of(Clause.FETCH), node, null);
    }
    if (node instanceof Join join
        && join.getHints().contains(StepTranslator.ORDERED)
        && result.asFrom() instanceof SqlJoin written) {
      // SQL has no cross join with a condition, so that can stand for the dialect's ordered join.
      written.setOperand(JOIN_TYPE, JoinType.CROSS.symbol(SqlParserPos.ZERO));
    }
    return result;
  }

  private Result aliased(RelNode node, String sql, String name) {
    SqlNode table =
        SqlStdOperatorTable.AS.createCall(
            SqlParserPos.ZERO, verbatim(sql), new SqlIdentifier(name, SqlParserPos.ZERO));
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
