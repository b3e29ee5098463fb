package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Checks that the operands of an operator fit each other and their semiring. */
final class OperatorChecker {
  private final Expression.Infix infix;
  private final Term left;
  private final Term right;
  private final Span span;

  private OperatorChecker(Expression.Infix infix, Term left, Term right) {
    this.infix = infix;
    this.left = left;
    this.right = right;
    this.span = infix.operatorSpan();
  }

  static Term check(Expression.Infix infix, Term left, Term right) {
    return new OperatorChecker(infix, left, right).check();
  }

  /** Explains {@code H = e} before its {@code H} is found to be unknown. */
  static void refuseAssignment(Expression.Infix infix) {
    if (infix.operator() == Operator.EQUAL && infix.left() instanceof Expression.Reference) {
      throw Diagnostic.type("'=' does not apply to matrices", infix.operatorSpan())
          .help("a name is bound with :=")
          .error();
    }
  }

  private Term check() {
    return switch (infix.operator()) {
      case TIMES -> multiply();
      case ENTRYWISE_TIMES -> {
        Shape shape =
            stretched("cannot multiply " + left.shape() + " entrywise by " + right.shape());
        yield times(left, right, shape);
      }
      case PLUS -> {
        Shape shape = stretched("cannot add " + left.shape() + " and " + right.shape());
        yield Terms.add(Terms.stretch(left, shape, span), Terms.stretch(right, shape, span), span);
      }
      case MINUS -> {
        Shape shape = stretched("cannot subtract " + right.shape() + " from " + left.shape());
        yield Terms.add(
            Terms.stretch(left, shape, span),
            negate(Terms.stretch(right, shape, span), span),
            span);
      }
      case DIVIDE -> divide();
      case ENTRYWISE_DIVIDE -> {
        Shape shape = stretched("cannot divide " + left.shape() + " entrywise by " + right.shape());
        yield right.shape().isScalar() && !shape.isScalar()
            ? divide()
            : times(left, reciprocal(false), shape);
      }
      default -> throw onlyInFormulas(infix.operator(), span);
    };
  }

  static MatlangException onlyInFormulas(Operator operator, Span span) {
    return Diagnostic.type("'" + operator.symbol() + "' does not apply to matrices", span)
        .help("test entries in a formula, as in filter(x -> x > 2, A) or apply(x -> x > 2, A)")
        .error();
  }

  static Term negate(Term operand, Span span) {
    if (!operand.semiring().hasSubtraction()) {
      throw Diagnostic.type(operand.semiring() + " has no subtraction", span)
          .help("convert with real(...) or int(...), or remove entries with except(A, M)")
          .error();
    }
    return Terms.negate(operand, span);
  }

  private Term multiply() {
    Shape first = left.shape();
    Shape second = right.shape();
    if (first.isScalar()) {
      return Terms.scale(left, right, span);
    } else if (second.isScalar()) {
      return Terms.scale(right, left, span);
    } else if (first.cols().equals(second.rows())) {
      return Terms.product(left, right, span);
    }
    List<String> mends = new ArrayList<>();
    if (first.cols().equals(second.cols())) {
      mends.add(spell(infix.left(), false) + " * " + spell(infix.right(), true));
    }
    if (first.rows().equals(second.rows())) {
      mends.add(spell(infix.left(), true) + " * " + spell(infix.right(), false));
    }
    if (mends.isEmpty() && first.rows().equals(second.cols())) {
      mends.add(spell(infix.right(), false) + " * " + spell(infix.left(), false));
    }
    throw suggest(
            Diagnostic.type("cannot multiply " + first + " by " + second, span)
                .note(infix.left().span(), "this has '" + first.cols() + "' columns")
                .note(infix.right().span(), "this has '" + second.rows() + "' rows"),
            mends,
            first.cols(),
            second.rows())
        .error();
  }

  private static Diagnostic suggest(Diagnostic diagnostic, List<String> mends, Size one, Size two) {
    if (!mends.isEmpty()) {
      return diagnostic.help("did you mean " + String.join(" or ", mends) + "?");
    }
    return !one.equals(two)
            && one.knownCount().isPresent()
            && one.knownCount().equals(two.knownCount())
        ? diagnostic.help("a named size equals only itself, even where the counts agree")
        : diagnostic;
  }

  private static String spell(Expression operand, boolean transposed) {
    if (transposed) {
      return Diagnostic.abbreviate(
          ExpressionPrinter.print(
              operand instanceof Expression.Transpose transpose
                  ? transpose.operand()
                  : new Expression.Transpose(operand, operand.span())));
    }
    String text = Diagnostic.abbreviate(ExpressionPrinter.print(operand));
    return operand instanceof Expression.Infix ? "(" + text + ")" : text;
  }

  private Term times(Term first, Term second, Shape shape) {
    if (!shape.isScalar() && (first.shape().isScalar() || second.shape().isScalar())) {
      return first.shape().isScalar()
          ? Terms.scale(first, second, span)
          : Terms.scale(second, first, span);
    }
    return Terms.entrywise(
        Terms.stretch(first, shape, span), Terms.stretch(second, shape, span), span);
  }

  /** Returns the shape of one operand, to which the other must stretch. */
  private Shape stretched(String message) {
    return Shape.widest(List.of(left.shape(), right.shape()))
        .orElseThrow(
            () -> {
              List<String> mends = new ArrayList<>();
              String symbol = " " + infix.operator().symbol() + " ";
              if (right.shape().transposed().stretchesTo(left.shape())) {
                mends.add(spell(infix.left(), false) + symbol + spell(infix.right(), true));
              } else if (left.shape().transposed().stretchesTo(right.shape())) {
                mends.add(spell(infix.left(), true) + symbol + spell(infix.right(), false));
              }
              return suggest(withShapes(message), mends, left.shape().rows(), right.shape().rows())
                  .error();
            });
  }

  private Diagnostic withShapes(String message) {
    return Diagnostic.type(message, span)
        .note(infix.left().span(), "this is " + left.shape())
        .note(infix.right().span(), "this is " + right.shape());
  }

  private Term divide() {
    if (!right.shape().isScalar()) {
      throw withShapes("cannot divide by " + right.shape() + ", only by a 1×1")
          .help("./ divides entrywise")
          .error();
    }
    if (right.node() instanceof Term.Scalar scalar
        && scalar.value() instanceof Constant.Literal literal
        && literal.value() instanceof BigDecimal divisor
        && Decimals.reciprocal(divisor).isPresent()) {
      Constant inverse =
          new Constant.Literal(Decimals.reciprocal(divisor).get(), ValueType.DECIMAL);
      return Terms.scale(
          Terms.leaf(new Term.Scalar(inverse), Size.UNIT, Size.UNIT, right.semiring(), span),
          left,
          span);
    }
    Term reciprocal = reciprocal(true);
    if (right.node() instanceof Term.Scalar scalar
        && scalar.value() instanceof Constant.Literal literal
        && right.semiring().isZero(literal.value())) {
      throw Diagnostic.of(MatlangException.Kind.DATA, "division by zero").at(span).error();
    }
    return Terms.scale(reciprocal, left, span);
  }

  private Term reciprocal(boolean required) {
    if (!right.semiring().equals(Semiring.REAL)) {
      throw Diagnostic.type(right.semiring() + " has no division", span)
          .help("convert with real(...)")
          .error();
    }
    return Terms.boundary(new EntryOperator.Reciprocal(required), right, Semiring.REAL, span);
  }
}
