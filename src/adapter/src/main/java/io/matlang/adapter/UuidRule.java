package io.matlang.adapter;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.SubstitutionRule;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites what Calcite cannot compile of a UUID: a cast to a text, and an order.
 *
 * <p>Calcite reads {@code id = '...'} as such a cast. It becomes a comparison of UUIDs, for which
 * the host has its index. Other uses get {@link #TEXT}, which Calcite and the host both compute.
 *
 * <p>What it writes must stay rewritten when Calcite simplifies it, since each rule prunes the
 * other's input.
 */
final class UuidRule extends RelRule<RelRule.Config> implements SubstitutionRule {
  static final SqlOperator TEXT =
      new SqlUserDefinedFunction(
          new SqlIdentifier("UUID_TEXT", SqlParserPos.ZERO),
          SqlKind.OTHER_FUNCTION,
          ReturnTypes.VARCHAR_NULLABLE,
          null,
          null,
          new ToText());

  private static final Pattern SPELLING =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final int LENGTH = 36;

  UuidRule() {
    // Any rule's configuration serves, since only its operand and its name are read.
    super(
        CoreRules.PROJECT_REMOVE
            .config
            .withOperandSupplier(
                operand -> operand.operand(RelNode.class).trait(Convention.NONE).anyInputs())
            .withDescription("UuidRule"));
  }

  @Override
  public boolean autoPruneOld() {
    return true;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A shuttle that changes nothing returns what it got.
  public boolean matches(RelOptRuleCall call) {
    return rewrite(call.rel(0)) != call.rel(0);
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    call.transformTo(rewrite(call.rel(0)));
  }

  private static RelNode rewrite(RelNode relation) {
    return relation.accept(new Rewriter(relation.getCluster().getRexBuilder()));
  }

  private static boolean isUuid(RexNode value) {
    return value.getType().getSqlTypeName() == SqlTypeName.UUID;
  }

  static Optional<UUID> parse(@Nullable String text) {
    return Optional.ofNullable(text).filter(SPELLING.asMatchPredicate()).map(UUID::fromString);
  }

  private static final class Rewriter extends RexShuttle {
    private final RexBuilder builder;

    Rewriter(RexBuilder builder) {
      this.builder = builder;
    }

    @Override
    public RexNode visitCall(RexCall original) {
      RexCall call = (RexCall) super.visitCall(original);
      List<RexNode> operands = call.getOperands();
      if (call.isA(SqlKind.SEARCH) && uuidIn(operands.get(0)) != null) {
        RexNode comparisons = RexUtil.expandSearch(builder, null, call);
        RexNode rewritten = comparisons.accept(this);
        return rewritten.equals(comparisons) ? call : rewritten;
      } else if (call.isA(SqlKind.CAST)
          && isUuid(operands.get(0))
          && SqlTypeUtil.isCharacter(call.getType())) {
        int length = call.getType().getPrecision();
        boolean whole =
            length == LENGTH
                || (call.getType().getSqlTypeName() == SqlTypeName.VARCHAR
                    && SqlTypeUtil.comparePrecision(length, LENGTH) > 0);
        return whole
            ? builder.makeCall(call.getType(), TEXT, operands)
            : builder.makeAbstractCast(call.getType(), text(operands.get(0)), false);
      } else if (call.isA(SqlKind.BINARY_COMPARISON)
          && operands.stream().anyMatch(operand -> uuidIn(operand) != null)) {
        return compare(call);
      }
      // A filter must have no OR directly in an OR.
      return call.equals(original) ? original : RexUtil.flatten(builder, call);
    }

    private RexNode compare(RexCall call) {
      RexNode left = asUuid(call.getOperands().get(0));
      RexNode right = asUuid(call.getOperands().get(1));
      if (left == null || right == null) {
        return call;
      }
      // Texts are in the hosts' order, and Java's UUIDs are not.
      List<RexNode> operands =
          call.isA(SqlKind.ORDER_COMPARISON)
              ? List.of(text(left), text(right))
              : List.of(left, right);
      boolean same =
          operands.equals(call.getOperands())
              || (call.isA(SqlKind.ORDER_COMPARISON)
                  && call.getOperands().stream().allMatch(this::isPlainText));
      return same ? call : call.clone(call.getType(), operands);
    }

    private boolean isPlainText(RexNode value) {
      return !isUuid(value)
          && (!(value instanceof RexLiteral literal)
              || parse(literal.getValueAs(String.class))
                  .map(UUID::toString)
                  .equals(Optional.ofNullable(literal.getValueAs(String.class))));
    }

    private RexNode text(RexNode uuid) {
      return uuid instanceof RexLiteral literal && !literal.isNull()
          ? builder.makeLiteral(String.valueOf(literal.getValue()))
          : builder.makeCall(TEXT, uuid);
    }

    private static @Nullable RexNode uuidIn(RexNode value) {
      if (value instanceof RexCall call && call.getOperator().equals(TEXT)) {
        return call.getOperands().get(0);
      }
      return isUuid(value) ? value : null;
    }

    private @Nullable RexNode asUuid(RexNode value) {
      if (value instanceof RexLiteral literal && SqlTypeUtil.isCharacter(literal.getType())) {
        return parse(literal.getValueAs(String.class)).map(builder::makeUuidLiteral).orElse(null);
      }
      return uuidIn(value);
    }
  }

  private record ToText() implements ImplementableFunction {
    @Override
    public CallImplementor getImplementor() {
      return RexImpTable.createImplementor(
          (translator, call, operands) ->
              Expressions.call(
                  Objects.class, "toString", Expressions.convert_(operands.get(0), Object.class)),
          NullPolicy.STRICT,
          false);
    }

    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }
  }
}
