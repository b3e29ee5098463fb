package io.matlang.adapter;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import java.io.Reader;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.util.SourceStringReader;
import org.jspecify.annotations.Nullable;

/** Prepares statements as tools write them, and keeps Calcite's inner workings out of errors. */
final class ToolPrepare extends CalcitePrepareImpl {
  /** How the messages start that go on with generated Java, or with the planner's whole state. */
  private static final List<String> DUMPS =
      List.of(
          "Error while compiling generated Java code",
          "Unable to implement",
          "There are not enough rules",
          "Error while applying rule");

  @Override
  protected SqlParser createParser(String sql, SqlParser.Config config) {
    return super.createParser(
        sql.replaceFirst(";\\s*$", ""), config.withParserFactory(ConstantGrouping::new));
  }

  @Override
  public <T> CalciteSignature<T> prepareSql(
      Context context, Query<T> query, Type elementType, long maxRowCount) {
    try {
      return super.prepareSql(context, query, elementType, maxRowCount);
    } catch (RuntimeException | AssertionError e) {
      throw reword(e);
    }
  }

  /** Tools print the causes too, so a dump must not be among them. */
  private static RuntimeException reword(Throwable failure) {
    List<Throwable> causes = Throwables.getCausalChain(failure);
    for (Throwable cause : Iterables.concat(causes, Arrays.asList(failure.getSuppressed()))) {
      if (cause instanceof MatlangException own) {
        return own;
      }
    }
    if (failure instanceof RuntimeException plain
        && causes.stream().noneMatch(ToolPrepare::isDump)) {
      return plain;
    }
    return Diagnostic.of(MatlangException.Kind.UNSUPPORTED, "Calcite cannot compute this statement")
        .help(
            "give both sides of each operator the same type with CAST, or put the expression in a view of the database")
        .error();
  }

  private static boolean isDump(Throwable cause) {
    return DUMPS.stream().anyMatch(String.valueOf(cause.getMessage())::startsWith);
  }

  /**
   * Tableau groups by 1.1000000000000001 to mean a constant, which Calcite would round to a
   * position.
   */
  private static final class ConstantGrouping extends SqlParserImpl {
    ConstantGrouping(Reader text) {
      super(text);
      if (text instanceof SourceStringReader source) {
        setOriginalSql(source.getSourceString());
      }
    }

    @Override
    public SqlNode parseSqlStmtEof() throws Exception {
      SqlNode statement = super.parseSqlStmtEof();
      statement.accept(
          new SqlBasicVisitor<Void>() {
            @Override
            public @Nullable Void visit(SqlCall call) {
              if (call instanceof SqlSelect select && select.getGroup() != null) {
                select
                    .getGroup()
                    .replaceAll(
                        key ->
                            key instanceof SqlNumericLiteral number && !number.isInteger()
                                ? SqlLiteral.createBoolean(true, key.getParserPosition())
                                : key);
              }
              return super.visit(call);
            }
          });
      return statement;
    }
  }
}
