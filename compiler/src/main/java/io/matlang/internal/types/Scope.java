package io.matlang.internal.types;

import com.google.common.collect.Lists;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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

  /** A term that was checked by an earlier statement, and the declared matrices that it reads. */
  record Known(Term term, List<Matrix> declared) implements Meaning {}

  record Vector(Term.VectorVariable variable) implements Meaning {}

  /** The canonical vector that a {@code for} has reached, which fits any semiring. */
  record Cursor(Matrix matrix) implements Meaning {}

  /** A parameter of a formula. */
  record Entry(Formula formula) implements Meaning {}

  /** One of the results that {@code a, b := value} names. */
  record Part(Closure value, List<Name> names, int index) implements Meaning {}

  /** A name whose value depends on the way that the program takes. */
  record Merged(String name, Fork fork) implements Meaning {}

  record Function(Statement.Define definition, Scope scope) implements Meaning {}

  /** A call whose function's body is being checked. */
  private record Frame(Expression.Call call, Statement.Define callee, @Nullable Frame caller) {}

  /**
   * Some bindings on top of a scope.
   *
   * @param origin the statement that would make them again, if one would
   */
  private record Link(
      Map<String, Meaning> meanings,
      Statement.@Nullable Binding origin,
      @Nullable Fork fork,
      Scope outer) {}

  private final Declarations declarations;
  private final Semiring defaultSemiring;
  private final @Nullable Link link;

  private final @Nullable Sequence sequence;
  private final @Nullable Frame frame;

  private Scope(
      Declarations declarations,
      Semiring defaultSemiring,
      @Nullable Link link,
      @Nullable Sequence sequence,
      @Nullable Frame frame) {
    this.declarations = declarations;
    this.defaultSemiring = defaultSemiring;
    this.link = link;
    this.sequence = sequence;
    this.frame = frame;
  }

  /** Returns a scope without bindings. The semiring serves expressions that name no matrix. */
  public static Scope of(Declarations declarations, Semiring defaultSemiring) {
    return new Scope(declarations, defaultSemiring, null, null, null);
  }

  /** Returns the same bindings over newer declarations. */
  public Scope with(Declarations newer) {
    return rebuild(links(), newer);
  }

  /** Returns the bindings that a run has left, given how each condition last came out. */
  Scope settle(Predicate<Condition> held) {
    List<Link> links = new ArrayList<>();
    for (Link at = link; at != null; ) {
      Fork fork = at.fork();
      if (fork == null) {
        links.add(at);
      }
      at = (fork == null ? at.outer() : fork.arm(held.test(fork.condition())).scope()).link;
    }
    return rebuild(links, declarations);
  }

  private Scope rebuild(List<Link> links, Declarations newer) {
    Scope scope = of(newer, defaultSemiring);
    for (Link old : Lists.reverse(links)) {
      scope = old.origin() == null ? scope.link(old.meanings(), null) : scope.bind(old.origin());
    }
    return scope;
  }

  public Scope bind(String name, Expression expression) {
    return bind(new Statement.Assign(Name.of(name), expression));
  }

  /** Binds the names of an assignment or a definition. It checks and runs nothing. */
  public Scope bind(Statement.Binding statement) {
    if (statement instanceof Statement.Assign assign) {
      return link(Map.of(assign.name().text(), new Closure(assign.value(), this)), assign);
    } else if (statement instanceof Statement.Define define) {
      return link(Map.of(Flow.function(define.name()), new Function(define, this)), define);
    }
    Statement.Unpack unpack = (Statement.Unpack) statement;
    Closure value = new Closure(unpack.value(), this);
    Map<String, Meaning> parts = new LinkedHashMap<>();
    for (Name name : unpack.names()) {
      parts.put(name.text(), new Part(value, unpack.names(), parts.size()));
    }
    return link(parts, unpack);
  }

  public Scope bind(String name, Matrix matrix) {
    return bind(name, new Computed(matrix));
  }

  Scope bind(String name, Meaning meaning) {
    return link(Map.of(name, meaning), null);
  }

  /** Binds some names to whichever values the arm that runs gives them. */
  Scope merge(Collection<String> names, Fork fork) {
    Map<String, Meaning> meanings = new LinkedHashMap<>();
    names.forEach(name -> meanings.put(name, new Merged(name, fork)));
    return new Scope(
        declarations, defaultSemiring, new Link(meanings, null, fork, this), sequence, frame);
  }

  private Scope link(Map<String, Meaning> meanings, Statement.@Nullable Binding origin) {
    return new Scope(
        declarations, defaultSemiring, new Link(meanings, origin, null, this), sequence, frame);
  }

  /** Returns this scope with another place for the instructions of what is checked in it. */
  Scope at(Sequence place) {
    return new Scope(declarations, defaultSemiring, link, place, frame);
  }

  /** Returns the place for instructions, or null for a binding of an earlier statement. */
  @Nullable Sequence sequence() {
    return sequence;
  }

  /** Returns the scope in which a call from here finds the body of a function. */
  Scope enter(Expression.Call call, Function function) {
    for (Frame at = frame; at != null; at = at.caller()) {
      if (at.callee().name().equals(function.definition().name())) {
        throw recursion(call);
      }
    }
    Scope home = function.scope();
    return new Scope(
        home.declarations,
        home.defaultSemiring,
        home.link,
        sequence,
        new Frame(call, function.definition(), frame));
  }

  static MatlangException recursion(Expression.Call call) {
    return Diagnostic.type(
            call.function() + " calls itself, and functions have no recursion",
            call.function().span())
        .help("iterate with repeat")
        .error();
  }

  /** Returns the calls that lead here, the innermost first. */
  List<Expression.Call> calls() {
    List<Expression.Call> calls = new ArrayList<>();
    for (Frame at = frame; at != null; at = at.caller()) {
      calls.add(at.call());
    }
    return calls;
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
    return links().stream().anyMatch(at -> at.origin() == null);
  }

  public boolean binds(String name) {
    return find(name) != null;
  }

  /** Whether a name is bound, or is that of a declared matrix. */
  boolean hasValue(String name) {
    return binds(name) || declarations.matrix(name).isPresent();
  }

  /** Returns the number of statements that have bound names, which orders nested scopes. */
  int length() {
    return links().size();
  }

  @Nullable Meaning find(String name) {
    for (Link at = link; at != null; at = at.outer().link) {
      Meaning meaning = at.meanings().get(name);
      if (meaning != null) {
        return meaning;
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
    Stream<String> bound =
        links().stream()
            .filter(at -> !(at.origin() instanceof Statement.Define))
            .flatMap(at -> at.meanings().keySet().stream());
    return Stream.concat(bound, declarations.matrixNames().stream()).toList();
  }

  /** Returns the names of the functions that are bound or stored. */
  public List<String> functionNames() {
    Stream<String> bound =
        links().stream()
            .flatMap(
                at ->
                    at.origin() instanceof Statement.Define define
                        ? Stream.of(define.name().text())
                        : Stream.empty());
    return Stream.concat(bound, declarations.functionNames().stream()).toList();
  }

  /** Returns the function that a name is bound to, or else that is stored under it. */
  public Optional<Statement.Define> definition(Name function) {
    return find(Flow.function(function)) instanceof Function bound
        ? Optional.of(bound.definition())
        : declarations.function(function.text());
  }

  /** Resolves a size: a name, a number, {@code rows(A)} or {@code cols(A)}. */
  public Size size(Expression expression) {
    return new TypeChecker(null).size(expression, this);
  }

  /** Follows names to the expression that they are bound to, such as a number or a text. */
  public Expression follow(Expression expression) {
    return resolve(expression).expression();
  }

  /** Follows names to an expression, and the scope that it was written in. */
  Closure resolve(Expression expression) {
    Closure at = new Closure(expression, this);
    while (at.expression() instanceof Expression.Reference reference
        && at.scope().find(reference.name().text()) instanceof Closure next) {
      at = next;
    }
    return at;
  }

  /**
   * Follows names to a formula. A named one reads other names where it is used, but an argument
   * reads them where the call is.
   */
  Closure resolveFormula(Expression expression) {
    Scope reader = this;
    Closure at = new Closure(expression, this);
    while (at.expression() instanceof Expression.Reference reference
        && at.scope().find(reference.name().text()) instanceof Closure next) {
      at = next;
      reader = Objects.equals(at.scope().frame, reader.frame) ? reader : at.scope();
    }
    return new Closure(at.expression(), reader);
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
    List<Statement.Binding> statements = bindingsOf(expression.freeNames(), expression.span());
    return statements.isEmpty()
        ? expression
        : new Expression.Block(statements, expression, expression.span());
  }

  /** Returns the statements that bind some names, and the names that those read. */
  List<Statement.Binding> bindingsOf(Set<String> names, Span place) {
    Set<String> needed = new HashSet<>(names);
    Deque<Statement.Binding> statements = new ArrayDeque<>();
    for (Link at : links()) {
      String name =
          at.meanings().keySet().stream().filter(needed::contains).findFirst().orElse(null);
      if (name == null) {
        continue;
      } else if (at.origin() == null) {
        throw Diagnostic.of(
                MatlangException.Kind.UNSUPPORTED,
                "a view or a stored function cannot read "
                    + Name.spell(name)
                    + ", the result of a loop")
            .at(place)
            .help("store it first with CREATE MATRIX ... AS")
            .error();
      }
      statements.addFirst(at.origin());
      needed.removeAll(at.meanings().keySet());
      needed.addAll(Flow.read(at.origin()));
    }
    return List.copyOf(statements);
  }
}
