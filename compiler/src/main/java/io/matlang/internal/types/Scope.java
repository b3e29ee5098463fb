package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What names mean at one place: the declarations, and the bindings made on the way there. */
public final class Scope {
  /** What a bound name stands for. */
  sealed interface Meaning {}

  /** An expression, which is read afresh in each semiring that it is used in. */
  record Closure(Expression expression, Scope scope) implements Meaning {}

  /** Entries that are already in a table, such as the state of a loop. */
  record Computed(Matrix matrix) implements Meaning {}

  record Vector(Term.VectorVariable variable) implements Meaning {}

  private record Link(String name, Meaning meaning, Scope outer) {}

  private final Declarations declarations;
  private final Semiring defaultSemiring;
  private final @Nullable Link link;

  private Scope(Declarations declarations, Semiring defaultSemiring, @Nullable Link link) {
    this.declarations = declarations;
    this.defaultSemiring = defaultSemiring;
    this.link = link;
  }

  /** Returns a scope without bindings. The semiring serves expressions that name no matrix. */
  public static Scope of(Declarations declarations, Semiring defaultSemiring) {
    return new Scope(declarations, defaultSemiring, null);
  }

  /** Returns the same bindings over newer declarations. */
  public Scope with(Declarations newer) {
    Scope scope = of(newer, defaultSemiring);
    List<Link> links = links();
    Collections.reverse(links);
    for (Link old : links) {
      scope =
          old.meaning() instanceof Closure closure
              ? scope.bind(old.name(), closure.expression())
              : scope.bind(old.name(), old.meaning());
    }
    return scope;
  }

  public Scope bind(String name, Expression expression) {
    return bind(name, new Closure(expression, this));
  }

  public Scope bind(String name, Matrix matrix) {
    return bind(name, new Computed(matrix));
  }

  Scope bind(String name, Meaning meaning) {
    return new Scope(declarations, defaultSemiring, new Link(name, meaning, this));
  }

  Scope bindAll(List<Statement.Assign> assignments) {
    Scope scope = this;
    for (Statement.Assign assignment : assignments) {
      scope = scope.bind(assignment.name().text(), assignment.value());
    }
    return scope;
  }

  public Declarations declarations() {
    return declarations;
  }

  public Semiring defaultSemiring() {
    return defaultSemiring;
  }

  public boolean hasBindings() {
    return link != null;
  }

  /** Whether a name stands for a table of computed entries. */
  public boolean holdsTables() {
    return links().stream().anyMatch(at -> at.meaning() instanceof Computed);
  }

  public boolean binds(String name) {
    return find(name) != null;
  }

  @Nullable Meaning find(String name) {
    for (Link at = link; at != null; at = at.outer().link) {
      if (at.name().equals(name)) {
        return at.meaning();
      }
    }
    return null;
  }

  /** Returns the bindings, the newest first. */
  private List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (Link at = link; at != null; at = at.outer().link) {
      links.add(at);
    }
    return links;
  }

  /** Returns every name that can stand for a matrix, for "did you mean". */
  List<String> matrixNames() {
    return Stream.concat(links().stream().map(Link::name), declarations.matrixNames().stream())
        .toList();
  }

  /** Resolves a size: a name, a number, {@code rows(A)} or {@code cols(A)}. */
  public Size size(Expression expression) {
    return new TypeChecker().size(expression, this);
  }

  /** Follows names to the expression that they are bound to, such as a number or a text. */
  public Expression follow(Expression expression) {
    Closure at = new Closure(expression, this);
    while (at.expression() instanceof Expression.Reference reference
        && at.scope().find(reference.name().text()) instanceof Closure next) {
      at = next;
    }
    return at.expression();
  }

  /** Returns the text of a number, a text, {@code true} or {@code false}, for {@link Values}. */
  public String literal(Expression expression) {
    Expression found = follow(expression);
    if (found instanceof Expression.Numeral numeral) {
      return numeral.text();
    } else if (found instanceof Expression.Text text) {
      return text.value();
    } else if (isTruth(found)) {
      return ((Expression.Reference) found).name().text();
    }
    Diagnostic diagnostic = Diagnostic.type("expected a number or a text", expression.span());
    if (found instanceof Expression.Reference reference) {
      diagnostic.help("write a label as " + ExpressionPrinter.quote(reference.name().text()));
    }
    throw diagnostic.error();
  }

  static boolean isTruth(Expression expression) {
    return expression instanceof Expression.Reference reference
        && !reference.name().quoted()
        && reference.name().text().matches("(?i)true|false");
  }

  /** Resolves a key of a size, which may be a parameter. */
  public Constant key(Expression expression, Size size) {
    return follow(expression) instanceof Expression.Parameter parameter
        ? new Constant.KeyParameter(parameter.index(), size)
        : new Constant.Literal(
            Values.key(literal(expression), size, expression.span()), ValueType.of(size));
  }

  /** Resolves a value of a semiring, which may be a parameter. */
  public Constant value(Expression expression, Semiring semiring) {
    return follow(expression) instanceof Expression.Parameter parameter
        ? new Constant.ValueParameter(parameter.index(), semiring)
        : new Constant.Literal(
            Values.value(literal(expression), semiring, expression.span()), ValueType.of(semiring));
  }

  /** Resolves a whole number that is not negative and is known before the statement runs. */
  public long count(Expression expression, String what) {
    long count =
        follow(expression) instanceof Expression.Numeral numeral
            ? Values.integer(numeral.text()).orElse(-1)
            : -1;
    if (count < 0) {
      throw Diagnostic.type(
              what + " must be a whole number that is not negative and fits 64 bits",
              expression.span())
          .error();
    }
    return count;
  }

  /** Returns an expression that carries the bindings it needs, so that it can be stored. */
  public Expression close(Expression expression) {
    Set<String> needed = new HashSet<>(expression.freeNames());
    Deque<Statement.Assign> assignments = new ArrayDeque<>();
    for (Link at : links()) {
      if (needed.remove(at.name())) {
        if (!(at.meaning() instanceof Closure closure)) {
          throw Diagnostic.of(
                  MatlangException.Kind.UNSUPPORTED,
                  "a view cannot read " + Name.spell(at.name()) + ", the result of a loop")
              .at(expression.span())
              .help("store it first with CREATE MATRIX ... AS")
              .error();
        }
        assignments.addFirst(new Statement.Assign(Name.of(at.name()), closure.expression()));
        needed.addAll(closure.expression().freeNames());
      }
    }
    return assignments.isEmpty()
        ? expression
        : new Expression.Block(List.copyOf(assignments), expression, expression.span());
  }
}
