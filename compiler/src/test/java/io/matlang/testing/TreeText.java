package io.matlang.testing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a tree as MATLANG. */
final class TreeText {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int SIGN = 3;
  private static final int POSTFIX = 4;

  private TreeText() {}

  static String of(Tree tree) {
    if (tree instanceof Tree.Stored stored) {
      return stored.name();
    } else if (tree instanceof Tree.Named named) {
      return named.name();
    } else if (tree instanceof Tree.Vector vector) {
      return vector.name();
    } else if (tree instanceof Tree.Scalar scalar) {
      return BigDecimal.valueOf(scalar.value()).stripTrailingZeros().toPlainString();
    } else if (tree instanceof Tree.Ones ones) {
      return call("ones", ones.axis());
    } else if (tree instanceof Tree.Eye eye) {
      return call("eye", eye.axis());
    } else if (tree instanceof Tree.Transpose transpose) {
      return at(POSTFIX, transpose.operand()) + "'";
    } else if (tree instanceof Tree.Infix infix) {
      return String.join(
          " ",
          at(level(tree), infix.left()),
          infix.operator().symbol,
          at(level(tree) + 1, infix.right()));
    } else if (tree instanceof Tree.Sum sum) {
      return "sum(%s in %s: %s)".formatted(sum.variable(), sum.axis(), of(sum.body()));
    } else if (tree instanceof Tree.Let let) {
      return "{ %s := %s; %s }".formatted(let.name(), of(let.value()), of(let.body()));
    } else if (tree instanceof Tree.Call call) {
      return call(call.function().name().toLowerCase(Locale.ROOT), of(call.operand()));
    } else if (tree instanceof Tree.Power power) {
      return at(POSTFIX, power.base()) + "^" + power.exponent();
    }
    return beyondThePaper(tree);
  }

  private static String beyondThePaper(Tree tree) {
    if (tree instanceof Tree.Negate negate) {
      return "-" + at(POSTFIX, negate.operand());
    } else if (tree instanceof Tree.Unit unit) {
      return call("unit", unit.axis(), key(unit));
    } else if (tree instanceof Tree.Indices indices) {
      return call("indices", indices.axis());
    } else if (tree instanceof Tree.Slice slice) {
      return "%s[%s, %s]"
          .formatted(at(POSTFIX, slice.operand()), key(slice.row()), key(slice.col()));
    } else if (tree instanceof Tree.RowTop top) {
      return call("rowtop", of(top.operand()), top.count());
    } else if (tree instanceof Tree.Apply apply) {
      return call(
          apply.formula().isCondition() ? "filter" : "map",
          apply.formula().text,
          of(apply.operand()));
    } else if (tree instanceof Tree.Mask mask) {
      return call(
          mask.keepsPresent() ? "mask" : "except", of(mask.operand()), of(mask.mask().tree()));
    } else if (tree instanceof Tree.Convert convert) {
      return call(convert.target().toString(), of(convert.operand().tree()));
    } else if (tree instanceof Tree.Presence presence) {
      return call("pattern", of(presence.operand().tree()));
    }
    return tree instanceof Tree.Count count
        ? call("nnz", of(count.operand().tree()))
        : textbook(tree);
  }

  private static String textbook(Tree tree) {
    if (tree instanceof Tree.ColTop top) {
      return call("coltop", of(top.operand()), top.count());
    } else if (tree instanceof Tree.Everywhere everywhere) {
      return everywhere
          .formula()
          .text
          .formatted(everywhere.operands().stream().map(TreeText::of).toArray());
    } else if (tree instanceof Tree.Norm norm) {
      return norm.order() == 1
          ? call("norm", of(norm.operand()), 1)
          : call("round", call("norm", of(norm.operand())));
    } else if (tree instanceof Tree.MapWithScalar map) {
      return "{ scalar := %s; map(x -> x * scalar + scalar, %s) }"
          .formatted(of(map.scalar()), of(map.operand()));
    } else if (tree instanceof Tree.Literals literals) {
      return "([%s, %s]' * [[%s, %s], [%s, %s]] * [%s, %s])"
          .formatted(literals.items().stream().map(TreeText::of).toArray());
    } else if (tree instanceof Tree.Called called) {
      Tree.Let function = called.function();
      return "{ f%1$s(%1$s) := %2$s; f%1$s(%3$s) }"
          .formatted(function.name(), of(function.body()), of(function.value()));
    } else if (tree instanceof Tree.Loop loop) {
      String head = loop.variable() == null ? "repeat " : "for " + loop.variable() + " in ";
      return "{ %1$s := %2$s; %3$s { %1$s := %4$s } %1$s }"
          .formatted(loop.name(), of(loop.start()), head + loop.rounds(), of(loop.body()));
    }
    Tree.Branch branch = (Tree.Branch) tree;
    return "(if nnz(%s) > 1 { %s } else { %s })"
        .formatted(of(branch.test().tree()), of(branch.then()), of(branch.otherwise()));
  }

  private static String key(Tree.@Nullable Unit unit) {
    return unit == null ? ":" : unit.axis().literal(unit.index());
  }

  private static String call(String function, Object... arguments) {
    return Stream.of(arguments).map(Object::toString).collect(joining(", ", function + "(", ")"));
  }

  private static String at(int level, Tree tree) {
    return level(tree) < level ? "(" + of(tree) + ")" : of(tree);
  }

  private static int level(Tree tree) {
    if (tree instanceof Tree.Infix infix) {
      return infix.operator().compareTo(Tree.Operator.PLUS) >= 0 ? SUM : PRODUCT;
    }
    boolean signed =
        tree instanceof Tree.Negate || (tree instanceof Tree.Scalar scalar && scalar.value() < 0);
    return signed ? SIGN : POSTFIX;
  }
}
