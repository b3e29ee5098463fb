package io.matlang.internal.types;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.RuleBody;
import io.matlang.internal.syntax.Span;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Checks that a rule is safe and well-typed, and gives its term (section 4.2 of the paper).
 *
 * <p>Each variable becomes the canonical vector of a summation, and {@code A(x, y)} the scalar
 * {@code x' * A * y}.
 */
final class RuleChecker {
  /** The size of a variable, and the first place that shows it. */
  private record Typing(Size size, Span evidence) {}

  /** A safe formula: its free variables, and its 1×1 term given their canonical vectors. */
  private record Checked(Map<String, Typing> free, Function<Map<String, Term>, Term> term) {}

  private final TypeChecker checker;
  private final Scope scope;
  private final Semiring semiring;

  RuleChecker(TypeChecker checker, Scope scope, Semiring semiring) {
    this.checker = checker;
    this.scope = scope;
    this.semiring = semiring;
  }

  Term check(Expression.Rule rule) {
    List<Name> head = rule.head();
    if (head.size() > 2) {
      throw Diagnostic.type(
              "a matrix has two indices, but the head has " + head.size(), head.get(2).span())
          .help("sum over the others with exists")
          .error();
    }
    Checked body = formula(rule.body());
    Checked spread =
        new Checked(body.free, vectors -> place(body.term.apply(vectors), head, vectors));
    List<Name> distinct =
        head.size() == 2 && head.get(0).text().equals(head.get(1).text())
            ? head.subList(0, 1)
            : head;
    Checked whole = sum(distinct, spread);
    if (!whole.free.isEmpty()) {
      Map.Entry<String, Typing> loose = whole.free.entrySet().iterator().next();
      String name = Name.spell(loose.getKey());
      throw Diagnostic.type(
              name + " is neither in the head nor quantified", loose.getValue().evidence)
          .help("sum over it with exists " + name + ". ...")
          .error();
    }
    return DeepStack.call(rule.body().leaves().size(), () -> whole.term.apply(Map.of()));
  }

  /** Puts a value at the position that the head names. */
  private static Term place(Term value, List<Name> head, Map<String, Term> vectors) {
    if (head.isEmpty()) {
      return value;
    }
    Span span = head.get(0).span();
    Term position = vector(head.get(0), vectors);
    if (head.size() == 2) {
      position = Terms.product(position, Terms.transpose(vector(head.get(1), vectors), span), span);
    }
    return Terms.scale(value, position, span);
  }

  private Checked formula(RuleBody body) {
    return checker.depth.descend(body.span(), () -> dispatch(body));
  }

  private Checked dispatch(RuleBody body) {
    if (body instanceof RuleBody.Atom atom) {
      return atom(atom);
    } else if (body instanceof RuleBody.AtMost bound) {
      Typing typing = new Typing(checker.size(bound.size(), scope), bound.variable().span());
      // The summation keeps the variable within its size, so the atom is always one.
      return new Checked(
          Map.of(bound.variable().text(), typing),
          vectors -> Terms.ones(Size.UNIT, Size.UNIT, semiring, bound.span()));
    } else if (body instanceof RuleBody.Weight weight) {
      Term value = checker.term(number(weight.value()), scope, semiring);
      return new Checked(Map.of(), vectors -> value);
    } else if (body instanceof RuleBody.Exists exists) {
      return sum(exists.variables(), formula(exists.body()));
    }
    return body instanceof RuleBody.Or or ? disjunction(or) : conjunction(body);
  }

  private static Expression number(Expression weight) {
    if (weight instanceof Expression.Numeral || weight instanceof Expression.Parameter) {
      return weight;
    }
    throw Diagnostic.type("a weight in a rule is a number or a ?", weight.span()).error();
  }

  private Checked atom(RuleBody.Atom atom) {
    Term matrix = checker.term(new Expression.Reference(atom.relation()), scope, semiring);
    List<Name> arguments = atom.arguments();
    Shape shape = matrix.shape();
    int fewest = (shape.rows().isUnit() ? 0 : 1) + (shape.cols().isUnit() ? 0 : 1);
    if (arguments.size() < fewest || arguments.size() > 2) {
      String wanted = List.of("no variable", "1 variable", "2 variables").get(fewest);
      throw Diagnostic.type(
              atom.relation() + " takes " + wanted + ", not " + arguments.size(), atom.span())
          .note(atom.span(), atom.relation() + " is " + shape)
          .error();
    }
    Span span = atom.span();
    Term upright =
        arguments.size() == 1 && shape.rows().isUnit() ? Terms.transpose(matrix, span) : matrix;
    Map<String, Typing> free = new LinkedHashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Size size = i == 0 ? upright.shape().rows() : upright.shape().cols();
      unify(free, arguments.get(i).text(), new Typing(size, arguments.get(i).span()));
    }
    return new Checked(free, vectors -> entry(upright, arguments, vectors, span));
  }

  private static Term entry(
      Term matrix, List<Name> arguments, Map<String, Term> vectors, Span span) {
    Term entry = matrix;
    if (!arguments.isEmpty()) {
      entry = Terms.product(Terms.transpose(vector(arguments.get(0), vectors), span), entry, span);
    }
    return arguments.size() == 2
        ? Terms.product(entry, vector(arguments.get(1), vectors), span)
        : entry;
  }

  private Checked conjunction(RuleBody body) {
    Map<String, Typing> free = new LinkedHashMap<>();
    List<Checked> factors = new ArrayList<>();
    List<RuleBody.Equal> equalities = new ArrayList<>();
    for (RuleBody part : body.flatten(RuleBody.And.class::isInstance)) {
      if (part instanceof RuleBody.Equal equal) {
        equalities.add(equal);
        factors.add(
            new Checked(
                Map.of(),
                vectors ->
                    entry(
                        vector(equal.right(), vectors),
                        List.of(equal.left()),
                        vectors,
                        equal.span())));
      } else {
        Checked factor = formula(part);
        factor.free.forEach((name, typing) -> unify(free, name, typing));
        factors.add(factor);
      }
    }
    equate(equalities, free);
    return new Checked(
        free,
        vectors -> fold(factors, vectors, (left, right) -> Terms.scale(left, right, body.span())));
  }

  /**
   * Passes sizes along the equalities. One that no size reaches would hold for infinitely many
   * keys.
   */
  private static void equate(List<RuleBody.Equal> equalities, Map<String, Typing> free) {
    List<RuleBody.Equal> open = new ArrayList<>(equalities);
    while (!open.isEmpty()) {
      if (!open.removeIf(equal -> passSize(equal, free))) {
        RuleBody.Equal equal = open.get(0);
        throw Diagnostic.type(
                "the rule is not safe: nothing beside this equality limits its variables",
                equal.span())
            .help(
                "give one a size, as in "
                    + equal.left()
                    + " <= n & "
                    + equal.left()
                    + " = "
                    + equal.right())
            .error();
      }
    }
  }

  private static boolean passSize(RuleBody.Equal equal, Map<String, Typing> free) {
    Typing left = free.get(equal.left().text());
    Typing right = free.get(equal.right().text());
    if (left != null && right != null && !left.size.equals(right.size)) {
      throw twoSizes("cannot equate variables of different sizes", left, right)
          .at(equal.span())
          .error();
    }
    Typing known = left != null ? left : right;
    if (known == null) {
      return false;
    }
    Stream.of(equal.left(), equal.right())
        .forEach(name -> free.putIfAbsent(name.text(), new Typing(known.size, name.span())));
    return true;
  }

  private Checked disjunction(RuleBody.Or or) {
    List<Checked> alternatives = new ArrayList<>();
    Map<String, Typing> free = new LinkedHashMap<>();
    for (RuleBody part : or.parts()) {
      Checked alternative = formula(part);
      alternative.free.forEach((name, typing) -> unify(free, name, typing));
      alternatives.add(alternative);
    }
    for (int i = 0; i < alternatives.size(); i++) {
      for (Map.Entry<String, Typing> variable : free.entrySet()) {
        if (!alternatives.get(i).free.containsKey(variable.getKey())) {
          String name = Name.spell(variable.getKey());
          throw Diagnostic.type(
                  "the rule is not safe: this alternative does not mention " + name,
                  or.parts().get(i).span())
              .note(variable.getValue().evidence, "another one does")
              .help(
                  "let it range over its size, with & " + name + " <= " + variable.getValue().size)
              .error();
        }
      }
    }
    Span bar = firstBar(or);
    return new Checked(
        free,
        vectors ->
            fold(
                alternatives,
                vectors,
                (left, right) -> Terms.like(left, new Term.Addition(left, right), bar)));
  }

  private static Span firstBar(RuleBody.Or or) {
    int start = or.parts().get(0).span().end();
    int end = or.parts().get(1).span().start();
    Span gap = new Span(or.span().source(), start, end);
    int offset = gap.text().replace('∨', '|').indexOf('|');
    return new Span(gap.source(), gap.start() + offset, gap.start() + offset + 1);
  }

  /** Combines in a balanced tree, so that a long rule is a shallow term. */
  private static Term fold(
      List<Checked> parts, Map<String, Term> vectors, BinaryOperator<Term> combine) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0).term.apply(vectors)
        : combine.apply(
            fold(parts.subList(0, half), vectors, combine),
            fold(parts.subList(half, parts.size()), vectors, combine));
  }

  private Checked sum(List<Name> names, Checked body) {
    Map<String, Typing> free = new LinkedHashMap<>(body.free);
    List<Term.VectorVariable> variables = new ArrayList<>();
    for (Name name : names) {
      Typing typing = free.remove(name.text());
      if (typing == null) {
        throw unused(name, body.free.keySet());
      }
      variables.add(new Term.VectorVariable(typing.size));
    }
    return new Checked(
        free,
        outer -> {
          Map<String, Term> vectors = new HashMap<>(outer);
          for (int i = 0; i < names.size(); i++) {
            Term.VectorVariable variable = variables.get(i);
            vectors.put(
                names.get(i).text(),
                Terms.leaf(
                    new Term.Basis(variable),
                    variable.size(),
                    Size.UNIT,
                    semiring,
                    names.get(i).span()));
          }
          Term term = body.term.apply(vectors);
          for (int i = names.size() - 1; i >= 0; i--) {
            term =
                Terms.like(term, new Term.Summation(variables.get(i), term), names.get(i).span());
          }
          return term;
        });
  }

  private static MatlangException unused(Name name, Set<String> mentioned) {
    return mentioned.contains(name.text())
        ? Diagnostic.type(name + " is quantified twice", name.span()).error()
        : Diagnostic.type(
                name + " has no size, since the formula after it does not mention it", name.span())
            .help("use it in an atom, or give it a size with " + name + " <= n")
            .error();
  }

  private static Term vector(Name name, Map<String, Term> vectors) {
    return requireNonNull(vectors.get(name.text()));
  }

  private static void unify(Map<String, Typing> free, String name, Typing typing) {
    Typing known = free.putIfAbsent(name, typing);
    if (known != null && !known.size.equals(typing.size)) {
      throw twoSizes(
              Name.spell(name) + " cannot range over both " + known.size + " and " + typing.size,
              known,
              typing)
          .at(typing.evidence)
          .error();
    }
  }

  private static Diagnostic twoSizes(String message, Typing first, Typing second) {
    return Diagnostic.of(MatlangException.Kind.TYPE, message)
        .note(first.evidence, "this ranges over '" + first.size + "'")
        .note(second.evidence, "this ranges over '" + second.size + "'");
  }
}
