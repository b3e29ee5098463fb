package io.matlang.internal.translate;

import static java.util.Objects.requireNonNull;

import io.matlang.error.MatlangException;
import io.matlang.internal.classify.Classifier;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.logic.Conjunction;
import io.matlang.internal.logic.Literal;
import io.matlang.internal.logic.Lowering;
import io.matlang.internal.logic.Names;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.logic.Variable;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Constant;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Size;
import io.matlang.internal.types.TypeChecker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Turns a rule into an expression: in qh-MATLANG if it is q-hierarchical, in fc-MATLANG if it is
 * free-connex, and else in sum-MATLANG, with a summation only where no product will do.
 */
public final class Translator {
  private final Names names;
  private final boolean hierarchical;

  /** The variables that an enclosing summation has turned into canonical vectors. */
  private final Map<Variable, Expression> vectors;

  private Translator(Names names, boolean hierarchical, Map<Variable, Expression> vectors) {
    this.names = names;
    this.hierarchical = hierarchical;
    this.vectors = new HashMap<>(vectors);
  }

  /** Translates a rule, or respells an expression. A view stands for itself, not its definition. */
  public static String translate(Expression expression, Scope scope) {
    return translate(
        Lowering.lowerInFull(
            TypeChecker.check(expression, scope.with(new OpaqueViews(scope.declarations())))));
  }

  /** Translates a rule that uses no other. */
  public static String translate(Rule rule) {
    for (Literal literal : rule.body().allLiterals()) {
      if (!isCore(literal)) {
        throw Diagnostic.of(
                MatlangException.Kind.UNSUPPORTED,
                "only the core language, without ?, can be translated")
            .at(literal.span())
            .help("declare that part as a matrix view, and use its name")
            .error();
      }
    }
    boolean hierarchical =
        Classifier.isConjunctive(rule)
            && Classifier.classify(rule).queryClass() == QueryClass.Q_HIERARCHICAL;
    Translator translator = new Translator(new Names(rule), hierarchical, Map.of());
    return rule.traverse(
        () -> ExpressionPrinter.print(translator.conjunction(rule.body(), rule.row(), rule.col())));
  }

  public static boolean canTranslate(Rule rule) {
    return rule.body().allLiterals().stream().allMatch(Translator::isCore);
  }

  /** A {@code ?} is known by its place in the text, which a translation would change. */
  private static boolean isCore(Literal literal) {
    return literal instanceof Literal.Atom
        || literal instanceof Literal.Equal
        || literal instanceof Literal.Disjunction
        || (literal instanceof Literal.Weight weight && weight.value() instanceof Constant.Literal);
  }

  private Expression conjunction(Conjunction body, Variable row, Variable col) {
    if (body.literals().stream()
        .anyMatch(
            literal ->
                literal instanceof Literal.Equal
                    && literal.variables().equals(Variable.setOf(row, col)))) {
      return conjunction(body.rename(variable -> variable.equals(col) ? row : variable), row, row);
    }
    // A sum of matrices has two indices, so any further variable in one must become a vector.
    for (Literal literal : body.literals()) {
      if (open(literal.variables()).size() > 2) {
        Variable extra =
            open(literal.variables()).stream()
                .filter(body.quantified()::contains)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return summation(extra, () -> conjunction(body, row, col));
      }
    }
    Factors factors =
        new Factors(body.literals().stream().map(this::factor).toList(), hierarchical);
    return eliminate(factors, open(body.quantified()), row, col);
  }

  private Expression eliminate(Factors factors, List<Variable> summed, Variable row, Variable col) {
    List<Variable> left = factors.eliminate(summed);
    if (left.isEmpty()) {
      return factors.spell(row, col);
    }
    Variable busiest = left.get(0);
    return summation(
        busiest,
        () -> {
          factors.fix(busiest, requireNonNull(vectors.get(busiest)));
          return eliminate(factors, left.subList(1, left.size()), row, col);
        });
  }

  private Expression summation(Variable variable, Supplier<Expression> body) {
    String name = names.of(variable);
    vectors.put(variable, Spell.name(name));
    return new Expression.Sum(Name.of(name), Spell.size(variable.size()), body.get(), Span.NONE);
  }

  private Spellable factor(Literal literal) {
    if (literal instanceof Literal.Disjunction sum) {
      // It is spelled later, and must not see the vectors that the factors around it get by then.
      Map<Variable, Expression> known = Map.copyOf(vectors);
      return new Spellable(
          new LinkedHashSet<>(open(sum.variables())),
          (row, col) -> alternatives(sum, known, row, col));
    }
    Spellable factor = plainFactor(literal);
    for (Variable variable : literal.variables()) {
      Expression vector = vectors.get(variable);
      factor = vector == null ? factor : factor.fix(variable, vector);
    }
    return factor;
  }

  private Expression alternatives(
      Literal.Disjunction sum, Map<Variable, Expression> known, Variable row, Variable col) {
    List<Expression> terms = new ArrayList<>();
    for (Conjunction alternative : sum.alternatives()) {
      terms.add(new Translator(names, false, known).conjunction(alternative, row, col));
    }
    return terms.stream()
        .reduce((left, right) -> Spell.infix(Operator.PLUS, left, right))
        .orElseThrow();
  }

  private Spellable plainFactor(Literal literal) {
    if (literal instanceof Literal.Atom atom) {
      return Spellable.of(Spell.name(atom.matrix().name()), atom.row(), atom.col());
    } else if (literal instanceof Literal.Equal equal) {
      return new Spellable(equal.variables(), (row, col) -> Spell.eye(row.size()));
    }
    return Spellable.of(
        Spell.number(RulePrinter.atom(literal, names::of)), Variable.UNIT, Variable.UNIT);
  }

  private List<Variable> open(Collection<Variable> variables) {
    return variables.stream().filter(variable -> !vectors.containsKey(variable)).toList();
  }

  private record OpaqueViews(Declarations declared) implements Declarations {
    @Override
    public Optional<Size> size(String name) {
      return declared.size(name);
    }

    @Override
    public Optional<Matrix> matrix(String name) {
      return declared.matrix(name);
    }

    @Override
    public Optional<Expression> definition(String name) {
      return Optional.empty();
    }

    @Override
    public Collection<String> sizeNames() {
      return declared.sizeNames();
    }

    @Override
    public Collection<String> matrixNames() {
      return declared.matrixNames();
    }
  }
}
