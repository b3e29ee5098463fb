package io.matlang.adapter;

import static java.util.Objects.requireNonNull;

import io.matlang.Result;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.ValueSyntax;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.rel2sql.RelToSqlConverter;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlUuidLiteral;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.pretty.SqlPrettyWriter;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.util.SqlString;
import org.apache.calcite.util.NlsString;
import org.jspecify.annotations.Nullable;

/**
 * Writes one statement. Calcite's dialect spells the operators, and matlang's the names and texts,
 * since Calcite's knows nothing of a server's backslashes and writes {@code U&'...'} for all.
 */
final class HostSqlWriter extends RelToSqlConverter {
  /** What a {@code ?} stands for: a parameter of the statement, or a field of an outer row. */
  record Marker(@Nullable CorrelationId correlation, int index, SqlTypeName type) {}

  record Written(String sql, List<Marker> markers, Set<HostProgram> programs) {}

  private final Dialect host;

  /** By the index of their {@link SqlDynamicParam}, which is negative for a field. */
  private final Map<Integer, Marker> markers = new HashMap<>();

  private final Set<HostProgram> programs = new LinkedHashSet<>();
  private int scans;

  HostSqlWriter(HostConvention convention) {
    super(convention.dialect);
    this.host = convention.host;
  }

  Written write(RelNode root) {
    noteParameters(root);
    SqlPrettyWriter writer =
        new SqlPrettyWriter(
            SqlPrettyWriter.config()
                .withDialect(dialect)
                .withQuoteAllIdentifiers(false)
                .withClauseStartsLine(true)
                .withIndentation(2)) {
          @Override
          public void identifier(String name, boolean quoted) {
            literal(host.names().quote(name));
          }
        };
    requireNonNull(named(visitRoot(root).asStatement()).accept(new Spelling()))
        .unparse(writer, 0, 0);
    SqlString sql = writer.toSqlString();
    List<Integer> order = Objects.requireNonNullElse(sql.getDynamicParameters(), List.of());
    return new Written(
        sql.getSql(),
        order.stream().map(index -> requireNonNull(markers.get(index))).toList(),
        programs);
  }

  /** PostgreSQL would name a bare cast after its operand, which {@code ORDER BY} may mean too. */
  private static SqlNode named(SqlNode statement) {
    if (statement instanceof SqlSelect select) {
      List<SqlNode> columns = select.getSelectList();
      for (int i = 0; i < columns.size(); i++) {
        if (!(columns.get(i) instanceof SqlIdentifier) && columns.get(i).getKind() != SqlKind.AS) {
          columns.set(
              i,
              SqlStdOperatorTable.AS.createCall(
                  SqlParserPos.ZERO,
                  columns.get(i),
                  new SqlIdentifier("c" + i + "_", SqlParserPos.ZERO)));
        }
      }
    }
    return statement;
  }

  private void noteParameters(RelNode relation) {
    relation.accept(
        new RexShuttle() {
          @Override
          public RexNode visitDynamicParam(RexDynamicParam parameter) {
            int index = parameter.getIndex();
            markers.put(index, new Marker(null, index, parameter.getType().getSqlTypeName()));
            return parameter;
          }
        });
    relation.getInputs().forEach(this::noteParameters);
  }

  @Override
  protected Result dispatch(RelNode relation) {
    if (!(relation instanceof HostScan scan)) {
      return super.dispatch(relation);
    }
    if (scan.from().program() != null) {
      programs.add(scan.from().program());
    }
    SqlNode aliased =
        SqlStdOperatorTable.AS.createCall(
            SqlParserPos.ZERO,
            new Verbatim("", scan.from().sql()),
            new SqlIdentifier("s" + ++scans + "_", SqlParserPos.ZERO));
    return result(aliased, List.of(Clause.FROM), scan, null);
  }

  @Override
  protected Context getAliasContext(RexCorrelVariable variable) {
    Context inside = correlTableMap.get(variable.id);
    List<RelDataTypeField> fields = variable.getType().getFieldList();
    if (inside != null) {
      return inside;
    }
    return new Context(dialect, fields.size()) {
      @Override
      public SqlNode field(int ordinal) {
        int index = -1 - markers.size();
        markers.put(
            index,
            new Marker(variable.id, ordinal, fields.get(ordinal).getType().getSqlTypeName()));
        return new SqlDynamicParam(index, SqlParserPos.ZERO);
      }

      @Override
      public SqlImplementor implementor() {
        return HostSqlWriter.this;
      }
    };
  }

  private final class Spelling extends SqlShuttle {
    /** Only texts are cast to text, and the cast would name a character set that hosts lack. */
    @Override
    public @Nullable SqlNode visit(SqlCall call) {
      if (call.isA(SqlKind.ORDER_COMPARISON)
          && call.getOperandList().stream().anyMatch(this::isUuidText)) {
        List<SqlNode> uuids =
            call.getOperandList().stream().flatMap(text -> uuidOf(text).stream()).toList();
        if (uuids.size() == 2) {
          return super.visit(call.getOperator().createCall(SqlParserPos.ZERO, uuids));
        }
      } else if (isUuidText(call)) {
        return super.visit(
            new AsText(host.values()).createCall(SqlParserPos.ZERO, call.getOperandList()));
      }
      return call.getKind() == SqlKind.CAST && call.operand(1).toString().contains("CHAR")
          ? call.operand(0).accept(this)
          : super.visit(call);
    }

    /** The host orders UUIDs itself, and by its index. */
    private Optional<SqlNode> uuidOf(SqlNode text) {
      if (text instanceof SqlCharStringLiteral literal) {
        return UuidRule.parse(literal.getValueAs(String.class))
            .map(uuid -> SqlLiteral.createUuid(uuid, SqlParserPos.ZERO));
      }
      return isUuidText(text) ? Optional.of(((SqlCall) text).operand(0)) : Optional.empty();
    }

    private boolean isUuidText(SqlNode node) {
      return node instanceof SqlCall call && call.getOperator().equals(UuidRule.TEXT);
    }

    @Override
    public SqlNode visit(SqlLiteral literal) {
      if (literal instanceof SqlUuidLiteral uuid) {
        return new Verbatim(uuid.getUuid().toString(), host.values().literal(uuid.getUuid()));
      } else if (literal instanceof SqlCharStringLiteral && !(literal instanceof Verbatim)) {
        String text = literal.getValueAs(String.class);
        return new Verbatim(text, host.values().textLiteral(text));
      }
      return literal;
    }
  }

  /** The host's own cast to text. */
  private static final class AsText extends SqlSpecialOperator {
    private final String[] around;

    AsText(ValueSyntax values) {
      super("AS_TEXT", SqlKind.OTHER_FUNCTION, MDX_PRECEDENCE);
      this.around = values.asText("?").split("\\?", -1);
    }

    @Override
    public void unparse(SqlWriter writer, SqlCall call, int leftPrecedence, int rightPrecedence) {
      writer.literal(around[0]);
      call.operand(0).unparse(writer, 0, 0);
      writer.literal(around[1]);
    }
  }

  /** SQL that is written already. It is still a text to the dialects that look at an operand. */
  private static final class Verbatim extends SqlCharStringLiteral {
    private final String sql;

    Verbatim(String text, String sql) {
      super(new NlsString(text, null, null), SqlParserPos.ZERO);
      this.sql = sql;
    }

    @Override
    public SqlCharStringLiteral clone(SqlParserPos position) {
      return this;
    }

    @Override
    public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
      writer.literal(sql);
    }
  }
}
