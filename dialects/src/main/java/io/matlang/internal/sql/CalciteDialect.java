package io.matlang.internal.sql;

import io.matlang.internal.algebra.ConstantOperator;
import io.matlang.internal.algebra.PrimitiveOperator;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.NameSyntax;
import io.matlang.internal.dialect.QuerySyntax;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.ValueType;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.SqlWriterConfig;
import org.apache.calcite.sql.pretty.SqlPrettyWriter;
import org.jspecify.annotations.Nullable;

/** Lets Calcite write names, constants and primitives as a {@link Dialect} spells them. */
public final class CalciteDialect extends SqlDialect {
  private static final Pattern OPERAND = Pattern.compile("\\{(\\d)}");
  private static final int TIGHTEST = 100;

  private final QuerySyntax syntax;
  private final Dialect dialect;
  private final NameSyntax names;
  private final UnaryOperator<String> protection;
  private final Consumer<Constant> markers;

  /**
   * Makes a dialect for one query.
   *
   * @param protection applied to each name and text as it is written
   * @param markers told of each parameter as its {@code ?} is written
   */
  public CalciteDialect(
      QuerySyntax syntax, UnaryOperator<String> protection, Consumer<Constant> markers) {
    super(EMPTY_CONTEXT.withIdentifierQuoteString("\""));
    this.syntax = syntax;
    this.dialect = syntax.dialect();
    this.names = dialect.names();
    this.protection = protection;
    this.markers = markers;
  }

  @Override
  public StringBuilder quoteIdentifier(StringBuilder buffer, String name) {
    return buffer.append(protection.apply(names.quote(name)));
  }

  /** Returns SQL that may hold users' names and texts in a form that is safe to indent. */
  String protect(String sql) {
    return protection.apply(sql);
  }

  /** A scan lists only the columns that are read, so a star could mean more. */
  @Override
  public boolean supportGenerateSelectStar(RelNode input) {
    return input instanceof SetOp;
  }

  @Override
  public JoinType emulateJoinTypeForCrossJoin() {
    return JoinType.CROSS;
  }

  @Override
  public void unparseOffsetFetch(
      SqlWriter writer, @Nullable SqlNode offset, @Nullable SqlNode fetch) {
    if (fetch instanceof SqlLiteral count) {
      writer.newlineAndIndent();
      writer.literal(syntax.limit(count.longValue(true)));
    }
  }

  @Override
  public void unparseCall(SqlWriter writer, SqlCall call, int leftPrec, int rightPrec) {
    if (call.getOperator() instanceof ConstantOperator operator) {
      if (operator.constant() instanceof Constant.Literal literal) {
        writer.literal(
            protection.apply(
                dialect
                    .values()
                    .literal(
                        literal.type() == ValueType.DECIMAL
                            ? dialect.decimals().require(literal.value())
                            : literal.value())));
      } else {
        markers.accept(operator.constant());
        writer.literal("?");
      }
    } else if (call.getOperator() instanceof PrimitiveOperator operator) {
      String template = syntax.template(operator.primitive()).orElseThrow();
      if (template.equals("{0}")) {
        call.operand(0).unparse(writer, leftPrec, rightPrec);
      } else {
        writer.literal(fill(template, call));
      }
    } else if (call.getKind() == SqlKind.NOT) {
      // Under MariaDB's HIGH_NOT_PRECEDENCE it would negate the left side of a comparison.
      writer.literal("NOT (" + write(call.operand(0), 0) + ")");
    } else if (call instanceof SqlJoin join
        && join.getJoinType() == JoinType.CROSS
        && join.getCondition() != null) {
      join.getLeft().unparse(writer, leftPrec, call.getOperator().getLeftPrec());
      writer.sep(syntax.orderedJoin().orElseThrow());
      join.getRight().unparse(writer, call.getOperator().getRightPrec(), rightPrec);
      writer.keyword("ON");
      writer.literal(write(join.getCondition(), 0));
    } else {
      super.unparseCall(writer, call, leftPrec, rightPrec);
    }
  }

  private String fill(String template, SqlCall call) {
    Matcher operands = OPERAND.matcher(template);
    return operands.replaceAll(
        match -> {
          boolean enclosed =
              template.substring(0, match.start()).matches(".*(\\(|, )")
                  && template.substring(match.end()).matches("(\\)|,| AS ).*");
          SqlNode operand = call.operand(Integer.parseInt(match.group(1)));
          return Matcher.quoteReplacement(write(operand, enclosed ? 0 : TIGHTEST));
        });
  }

  String write(SqlNode node, int precedence) {
    SqlPrettyWriter writer =
        new NameWriter(
            SqlPrettyWriter.config()
                .withDialect(this)
                .withQuoteAllIdentifiers(true)
                .withIndentation(2)
                .withClauseStartsLine(true)
                .withSelectListItemsOnSeparateLines(false));
    node.unparse(writer, precedence, precedence);
    return writer.toString().replace("\r\n", "\n");
  }

  /** Calcite would write a table or a column named {@code user} or {@code pi} as that function. */
  private static final class NameWriter extends SqlPrettyWriter {
    private boolean inIdentifier;

    NameWriter(SqlWriterConfig config) {
      super(config);
    }

    @Override
    public void keyword(String word) {
      if (inIdentifier && Character.isLetter(word.charAt(0))) {
        identifier(word, true);
      } else {
        super.keyword(word);
      }
    }

    @Override
    public Frame startList(FrameTypeEnum type) {
      inIdentifier = type == FrameTypeEnum.IDENTIFIER;
      return super.startList(type);
    }

    @Override
    public void endList(@Nullable Frame ended) {
      inIdentifier = false;
      super.endList(ended);
    }
  }
}
