package io.matlang.internal.algebra;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.plan.Cell;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Formula;
import io.matlang.internal.types.ValueType;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Translates the cells of one pass, over the fields of its row and its sides. */
final class CellTranslator {
  private final Scalars scalars;
  private final Map<Integer, RexNode> variables;
  private final Function<Cell, @Nullable RexNode> given;
  private final Predicate<Cell> filled;

  /**
   * Makes a translator for one relation.
   *
   * @param given gives the field of each leaf, and of any other cell that is computed already
   * @param filled tells those of them that are never NULL
   */
  CellTranslator(
      Scalars scalars,
      Map<Integer, RexNode> variables,
      Function<Cell, @Nullable RexNode> given,
      Predicate<Cell> filled) {
    this.scalars = scalars;
    this.variables = variables;
    this.given = given;
    this.filled = filled;
  }

  boolean isNeverNull(Cell cell) {
    return filled.test(cell)
        || cell instanceof Cell.Sum
        || (cell instanceof Cell.Product product
            && product.divisors().isEmpty()
            && product.factors().stream().allMatch(this::isNeverNull));
  }

  RexNode translate(Cell cell) {
    Semiring semiring = cell.semiring();
    ValueType type = ValueType.of(semiring);
    RexNode field = given.apply(cell);
    if (field != null) {
      return field;
    } else if (cell instanceof Cell.Product product) {
      List<RexNode> divisors =
          product.divisors().stream()
              .map(
                  divisor ->
                      scalars.call(
                          type, SqlStdOperatorTable.NULLIF, translate(divisor), scalars.number(0)))
              .toList();
      return scalars
          .product(
              semiring,
              product.factors().stream().map(this::translate).toList(),
              divisors,
              product.weights())
          .orElseGet(() -> scalars.one(semiring));
    } else if (cell instanceof Cell.Sum sum) {
      RexNode total = add(semiring, sum.terms());
      return scalars.hidesNaN(type) ? scalars.call(type, Primitive.NOT_NAN, total) : total;
    } else if (cell instanceof Cell.Presence presence) {
      RexNode one = scalars.one(semiring);
      RexNode none = scalars.nothing(type);
      return scalars.cases(
          type,
          scalars.isNotZero(translate(presence.cell())),
          presence.present() ? one : none,
          presence.present() ? none : one);
    }
    return mapped((Cell.Mapped) cell);
  }

  /** Adds by halves, since databases limit the depth of an expression. */
  private RexNode add(Semiring semiring, List<Cell> terms) {
    int half = (terms.size() + 1) / 2;
    return terms.size() == 1
        ? orZero(terms.get(0))
        : scalars.add(
            semiring,
            add(semiring, terms.subList(0, half)),
            add(semiring, terms.subList(half, terms.size())));
  }

  /** Returns a cell as a value that is never NULL. */
  RexNode orZero(Cell cell) {
    return isNeverNull(cell)
        ? translate(cell)
        : scalars.call(
            ValueType.of(cell.semiring()),
            SqlStdOperatorTable.COALESCE,
            translate(cell),
            scalars.number(0));
  }

  /** Unlike arithmetic, a formula can hide that an operand is infinite, so each is tested first. */
  private RexNode mapped(Cell.Mapped mapped) {
    ValueType type = ValueType.of(mapped.semiring());
    Formula formula = mapped.formula();
    List<RexNode> lookups = new ArrayList<>();
    for (Cell lookup : mapped.lookups()) {
      boolean truth =
          formula.contains(new Formula.Operand(lookups.size(), ValueType.BOOLEAN)::equals);
      lookups.add(truth ? scalars.isNotZero(orZero(lookup)) : sound(lookup));
    }
    boolean truth = formula.contains(new Formula.Value(ValueType.BOOLEAN)::equals);
    RexNode value =
        new FormulaTranslator(
                scalars,
                key(mapped.row()),
                key(mapped.col()),
                truth ? scalars.one(Semiring.BOOL) : translate(mapped.source()),
                lookups)
            .translate(formula);
    if (formula.type() == ValueType.BOOLEAN) {
      value = scalars.cases(type, value, scalars.one(mapped.semiring()), scalars.nothing(type));
    }
    return mapped.source().equals(Cell.one(mapped.source().semiring()))
        ? value
        : scalars.cases(
            type, scalars.isNotZero(sound(mapped.source())), value, scalars.nothing(type));
  }

  private RexNode sound(Cell cell) {
    ValueType type = ValueType.of(cell.semiring());
    if (cell instanceof Cell.Beside || cell instanceof Cell.Presence) {
      return orZero(cell);
    }
    return type != ValueType.INTEGER
            && (cell instanceof Cell.Column || !scalars.checksOverflow(type))
        ? scalars.finite(type, orZero(cell))
        : scalars.checked(type, orZero(cell));
  }

  private RexNode key(Cell.Key key) {
    return key instanceof Cell.Known known
        ? constant(scalars, known.key())
        : requireNonNull(variables.get(((Cell.Variable) key).number()));
  }

  static RexNode constant(Scalars scalars, Object key) {
    return scalars.constant(
        new Constant.Literal(key, key instanceof String ? ValueType.TEXT : ValueType.INTEGER));
  }
}
