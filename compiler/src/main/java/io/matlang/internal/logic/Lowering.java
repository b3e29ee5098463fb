package io.matlang.internal.logic;

import static java.util.Objects.requireNonNull;

import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.syntax.Limits;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.EntryOperator;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Translates a term into a rule, as in section 4.1 of the paper. Sums are never multiplied out. */
public final class Lowering {
  private final Predicate<Term> isRule;
  private final Map<Term, Rule> rules = new HashMap<>();
  private final Map<Term.VectorVariable, Variable> vectors = new HashMap<>();
  private int variables;
  private int operators;

  private Lowering(Predicate<Term> isRule) {
    this.isRule = isRule;
  }

  public static Rule lower(Term term) {
    return DeepStack.call(
        term.depth(), () -> new Lowering(new SharedTerms(term)::isRule).rule("H", term));
  }

  /** Writes every name out, so that there is one rule. That can pass the limit on operators. */
  public static Rule lowerInFull(Term term) {
    return DeepStack.call(term.depth(), () -> new Lowering(named -> false).rule("H", term));
  }

  private Rule rule(String name, Term term) {
    Variable row = fresh(term.shape().rows(), term.span());
    Variable col = fresh(term.shape().cols(), term.span());
    ConjunctionBuilder body = new ConjunctionBuilder(term.semiring());
    lowerInPlace(term, row, col, body);
    return body.buildRule(name, row, col);
  }

  private Variable fresh(Size size, Span origin) {
    return size.isUnit() ? Variable.UNIT : new Variable(++variables, size, origin);
  }

  private Conjunction conjunction(Term term, Variable row, Variable col) {
    ConjunctionBuilder builder = new ConjunctionBuilder(term.semiring());
    lower(term, row, col, builder);
    return builder.build();
  }

  /** Adds the literals whose product is the entry of a term at {@code (row, col)}. */
  private void lower(Term term, Variable row, Variable col, ConjunctionBuilder into) {
    if (isRule.test(term)) {
      lowerShared(term, row, col, into);
    } else {
      lowerInPlace(term, row, col, into);
    }
  }

  private void lowerInPlace(Term term, Variable row, Variable col, ConjunctionBuilder into) {
    Term.Node node = term.node();
    if (node instanceof Term.Named named) {
      lower(named.operand(), row, col, into);
      return;
    }
    if (!term.operands().isEmpty() && ++operators > Limits.OPERATORS) {
      throw Limits.exceeded("written out, the expression has", Limits.OPERATORS, "operators")
          .at(term.span())
          .error();
    }
    if (node instanceof Term.Transpose transpose) {
      lower(transpose.operand(), /* row= */ col, /* col= */ row, into);
    } else if (node instanceof Term.Product product) {
      Variable inner = into.quantify(fresh(product.left().shape().cols(), term.span()));
      lower(product.left(), row, inner, into);
      lower(product.right(), inner, col, into);
    } else if (node instanceof Term.Scale scale) {
      lower(scale.left(), Variable.UNIT, Variable.UNIT, into);
      lower(scale.right(), row, col, into);
    } else if (node instanceof Term.Entrywise entrywise) {
      lower(entrywise.left(), row, col, into);
      lower(entrywise.right(), row, col, into);
    } else if (node instanceof Term.Summation summation) {
      Term.VectorVariable vector = summation.variable();
      vectors.put(vector, into.quantify(fresh(vector.size(), term.span())));
      lower(summation.operand(), row, col, into);
    } else if (node instanceof Term.Addition) {
      List<Conjunction> alternatives = new ArrayList<>();
      addAlternatives(term, row, col, alternatives);
      into.add(new Literal.Disjunction(List.copyOf(alternatives), term.span()));
    } else if (node instanceof Term.Positions positions) {
      lower(positions.operand(), row, col, into);
      into.add(new Literal.Test(positions.test(), row, col, term.span()));
    } else if (node instanceof Term.Boundary boundary) {
      boolean ranks = boundary.operator() instanceof EntryOperator.RowTop;
      Variable operandCol = ranks ? fresh(col.size(), term.span()) : col;
      Conjunction operand = conjunction(boundary.operand(), row, operandCol);
      List<Conjunction> lookups = new ArrayList<>();
      for (Term lookup : boundary.lookups()) {
        Shape shape = lookup.shape();
        lookups.add(
            conjunction(
                lookup,
                shape.rows().isUnit() ? Variable.UNIT : row,
                shape.cols().isUnit() ? Variable.UNIT : col));
      }
      into.add(
          new Literal.Boundary(
              boundary.operator(),
              operand,
              List.copyOf(lookups),
              row,
              col,
              operandCol,
              term.span()));
    } else {
      lowerLeaf(term, row, col, into);
    }
  }

  private void lowerShared(Term term, Variable row, Variable col, ConjunctionBuilder into) {
    Rule rule = rules.get(term);
    if (rule == null) {
      rule = rule(term.node() instanceof Term.Named named ? named.name() : "M", term);
      rules.put(term, rule);
    }
    if (rule.row().equals(rule.col())) {
      into.equate(row, col);
    }
    into.add(new Literal.Use(rule, row, col));
  }

  private void addAlternatives(Term sum, Variable row, Variable col, List<Conjunction> into) {
    for (Term operand : sum.operands()) {
      // Where sums are rounded, brackets on the right tell what to add first.
      if (operand.node() instanceof Term.Addition
          && !isRule.test(operand)
          && (into.isEmpty() || !sum.semiring().roundsSums())) {
        operators++;
        addAlternatives(operand, row, col, into);
      } else {
        into.add(conjunction(operand, row, col));
      }
    }
  }

  /** Adds nothing for {@code ones}: its variables range over their sizes as every variable does. */
  private void lowerLeaf(Term term, Variable row, Variable col, ConjunctionBuilder into) {
    Term.Node node = term.node();
    if (node instanceof Term.Stored stored) {
      into.add(new Literal.Atom(stored.matrix(), row, col, term.span()));
    } else if (node instanceof Term.Scalar scalar) {
      into.add(new Literal.Weight(scalar.value()));
    } else if (node instanceof Term.Eye) {
      into.equate(row, col);
    } else if (node instanceof Term.Basis basis) {
      into.equate(requireNonNull(vectors.get(basis.variable())), row);
    } else if (node instanceof Term.Unit unit && !row.isUnit()) {
      into.add(new Literal.Fixed(row, unit.key(), term.span()));
    } else if (node instanceof Term.Ranks) {
      into.add(new Literal.Rank(row, term.span()));
    }
  }
}
