package io.matlang.adapter;

import io.matlang.internal.dialect.Capability;
import io.matlang.internal.dialect.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Says which operators go to the host: those that mean the same on every database.
 *
 * <p>Calcite's dialects write anything, also where the host lacks a function or gives it another
 * meaning, as MariaDB does with {@code ||}.
 */
final class Portability {
  private static final Set<TimeUnitRange> DATE_PARTS =
      Set.of(TimeUnitRange.YEAR, TimeUnitRange.MONTH, TimeUnitRange.DAY);

  private final boolean hasDates;

  Portability(Dialect host) {
    this.hasDates = host.supports(Capability.STRICT_TYPES);
  }

  boolean allows(RelNode relation) {
    if (relation instanceof Sort sort && sort.offset != null && sort.fetch == null) {
      return false;
    }
    List<RexNode> expressions = new ArrayList<>();
    // A shuttle is the one way to reach the expressions of any operator.
    relation.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            expressions.add(
                RexUtil.expandSearch(relation.getCluster().getRexBuilder(), null, call));
            return call;
          }

          @Override
          public RexNode visitOver(RexOver over) {
            expressions.add(over);
            return over;
          }

          @Override
          public RexNode visitLiteral(RexLiteral literal) {
            expressions.add(literal);
            return literal;
          }
        });
    return expressions.stream().allMatch(this::allows);
  }

  private boolean allows(RexNode expression) {
    if (expression instanceof RexLiteral literal) {
      return !SqlTypeUtil.isInterval(literal.getType())
          && (hasDates || !SqlTypeUtil.isDatetime(literal.getType()));
    } else if (!(expression instanceof RexCall call)) {
      return true;
    } else if (call instanceof RexOver over
        && !Stream.concat(
                over.getWindow().partitionKeys.stream(),
                over.getWindow().orderKeys.stream().map(key -> key.left))
            .allMatch(this::allows)) {
      return false;
    } else {
      return isPortable(call) && call.getOperands().stream().allMatch(this::allows);
    }
  }

  private boolean isPortable(RexCall call) {
    List<RelDataType> operands = RexUtil.types(call.getOperands());
    return switch (call.getKind()) {
      case AND, OR, NOT, IS_NULL, IS_NOT_NULL, CASE, COALESCE, LIKE -> true;
      case EQUALS, NOT_EQUALS, LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL ->
          true;
      case COUNT, SUM, MIN, MAX, RANK, DENSE_RANK, ROW_NUMBER -> true;
      case PLUS, MINUS, TIMES, MINUS_PREFIX -> operands.stream().allMatch(SqlTypeUtil::isNumeric);
      // The quotient of exact numbers is cut off on some hosts and not on others.
      case DIVIDE -> operands.stream().anyMatch(SqlTypeUtil::isApproximateNumeric);
      case CAST -> keepsValue(operands.get(0), call.getType());
      case EXTRACT ->
          hasDates
              && DATE_PARTS.contains(
                  ((RexLiteral) call.getOperands().get(0)).getValueAs(TimeUnitRange.class));
      default ->
          call.getOperator().equals(UuidRule.TEXT)
              || Set.of("ABS", "UPPER", "LOWER").contains(call.getOperator().getName());
    };
  }

  private static boolean keepsValue(RelDataType from, RelDataType to) {
    if (to.getSqlTypeName() == SqlTypeName.VARCHAR) {
      return SqlTypeUtil.isCharacter(from)
          && SqlTypeUtil.comparePrecision(to.getPrecision(), from.getPrecision()) >= 0;
    } else if (SqlTypeUtil.isIntType(to)) {
      return SqlTypeUtil.isIntType(from) && to.getPrecision() >= from.getPrecision();
    }
    return SqlTypeUtil.equalSansNullability(from, to)
        || (to.getSqlTypeName() == SqlTypeName.DOUBLE && SqlTypeUtil.isNumeric(from));
  }
}
