package io.matlang.internal.types;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks one loop.
 *
 * <p>Only the names that carry a value into the next round are stored. The others stay formulas, so
 * that a dense one is never computed.
 */
final class LoopChecker {
  private final TypeChecker checker;
  private final Emitter emitter;
  private final List<Statement.Binding> body;
  private final @Nullable Expression until;
  private final Span span;
  private final Set<String> assigned;
  private final Map<String, Instruction.State> states = new LinkedHashMap<>();
  private final List<Instruction.State> counters = new ArrayList<>();
  private final Sequence round = new Sequence(true);

  /** The matrices that are declared from this one on change from round to round. */
  private final int firstChanging;

  LoopChecker(
      TypeChecker checker, List<Statement.Binding> body, @Nullable Expression until, Span span) {
    this.checker = checker;
    this.emitter = checker.emitter;
    this.body = body;
    this.until = until;
    this.span = span;
    this.assigned = Flow.assigned(body);
    this.firstChanging = emitter.declared().size();
    emitter.require("a loop", span);
  }

  /** Checks a {@code repeat}, and returns the scope after it. */
  Scope repeat(@Nullable Expression count, Scope scope, Sequence sequence) {
    return check(
        count == null ? null : count(count, scope),
        UnaryOperator.identity(),
        Set.of(),
        scope,
        sequence);
  }

  /** Checks a {@code for}, which counts its rounds and picks the key with that number. */
  Scope forEach(Name variable, Expression written, Scope scope, Sequence sequence) {
    Size size = checker.size(written, scope);
    Instruction.State counter = state("round", Shape.SCALAR, Semiring.INT);
    Matrix cursor = emitter.declare(variable.text(), new Shape(size, Size.UNIT), Semiring.BOOL);
    counters.add(counter);
    sequence.add(new Instruction.Store(counter.after(), Terms.number(0, Semiring.INT, span)));
    round.add(
        new Instruction.Store(
            counter.after(),
            Terms.add(
                Terms.stored(counter.before(), span), Terms.number(1, Semiring.INT, span), span)));
    Formula reached =
        Formula.compare(
            ScalarFunction.EQUAL,
            new Formula.Value(ValueType.INTEGER),
            new Formula.Operand(0, ValueType.INTEGER));
    Term key =
        Terms.filter(
            reached,
            Terms.indices(size, Semiring.INT, span),
            List.of(Terms.stored(counter.after(), span)),
            span);
    round.add(new Instruction.Store(cursor, Terms.pattern(key, Semiring.BOOL, span)));
    return check(
        Terms.count(size, Semiring.INT, span),
        outer -> outer.bind(variable.text(), new Scope.Cursor(cursor)),
        Set.of(variable.text()),
        scope,
        sequence);
  }

  private Term count(Expression written, Scope scope) {
    Expression found = scope.follow(written);
    Optional<Number> known =
        found instanceof Expression.Numeral
            ? Optional.empty()
            : checker.folding.number(written, scope);
    if (known.isPresent()) {
      return Terms.number(known.get(), Semiring.NAT, written.span());
    }
    boolean bare = found instanceof Expression.Numeral || found instanceof Expression.Parameter;
    Term term = checker.firmOr(written, scope, bare ? Semiring.NAT : Semiring.REAL);
    if (!term.shape().isScalar()) {
      throw Diagnostic.type("the count of a loop must be a number, a size or a 1×1", written.span())
          .note(written.span(), "this is " + term.shape())
          .error();
    }
    return Emitter.closed(Terms.convert(term, Semiring.NAT, written.span()));
  }

  /**
   * Emits the loop.
   *
   * @param entry binds the names that each round is {@code given}
   */
  private Scope check(
      @Nullable Term count,
      UnaryOperator<Scope> entry,
      Set<String> given,
      Scope scope,
      Sequence sequence) {
    Scope inside = scope;
    Scope skipped = scope;
    for (String name : Sets.difference(carried(scope), given)) {
      Term first = Emitter.closed(start(name, scope, entry));
      Instruction.State state = state(name, first.shape(), first.semiring());
      sequence.add(new Instruction.Store(state.after(), first));
      states.put(name, state);
      inside = inside.bind(name, state.before());
      skipped = skipped.bind(name, state.after());
    }
    Scope end = checkBody(entry.apply(inside));
    Condition stops =
        until == null ? null : new ConditionChecker(checker, "until", states).check(until, end);
    List<Instruction.State> all =
        Stream.concat(counters.stream(), states.values().stream()).toList();
    boolean keepsPrevious = body.size() != 1 || !(body.get(0) instanceof Statement.Assign);
    Supplier<Instruction> loop =
        () ->
            new Instruction.Repeat(
                count,
                all,
                round.build(),
                stops,
                keepsPrevious,
                until == null ? span : until.span());
    Set<String> temporary = Sets.difference(Sets.union(assigned, given), states.keySet());
    if (count != null
        && count.node() instanceof Term.Scalar scalar
        && scalar.value() instanceof Constant.Literal literal) {
      sequence.addLater(loop);
      return literal.value().equals(0L) ? scope : end;
    } else if (count == null) {
      sequence.addLater(loop);
      return end;
    }
    // Whether there is a round shows only when it runs.
    Fork fork =
        new Fork(
            new Condition.Compare(Operator.GREATER, count, Terms.number(0, count.semiring(), span)),
            new Fork.Arm(end, new Sequence(true)),
            new Fork.Arm(skipped, new Sequence(true)),
            "this loop has had no round",
            span);
    fork.then().sequence().addLater(loop);
    sequence.addLater(fork::branch);
    return skipped.merge(temporary, fork);
  }

  /** A name that a round may leave as it is has to be carried too, if it has a value to keep. */
  private Set<String> carried(Scope scope) {
    Set<String> carried =
        new LinkedHashSet<>(Sets.intersection(Flow.readInRound(body, until), assigned));
    Sets.difference(assigned, Flow.alwaysAssigned(body, assigned)).stream()
        .filter(scope::hasValue)
        .forEach(carried::add);
    return carried;
  }

  private Instruction.State state(String name, Shape shape, Semiring semiring) {
    return new Instruction.State(
        emitter.declare(name, shape, semiring), emitter.declare(name, shape, semiring));
  }

  private Expression reference(String name) {
    return new Expression.Reference(new Name(name, false, span));
  }

  /** A start such as {@code unit(n, 1)} names no matrix, and takes its semiring from the rounds. */
  private Term start(String name, Scope scope, UnaryOperator<Scope> entry) {
    if (!scope.hasValue(name)) {
      throw Diagnostic.of(
              MatlangException.Kind.UNKNOWN_NAME,
              "the loop reads '" + name + "' before it has a value")
          .at(span)
          .help("give it one before the loop, with " + Name.spell(name) + " := ...")
          .error();
    }
    Expression reference = reference(name);
    Function<Boolean, Optional<Semiring>> afterRounds =
        thenLast -> {
          Scope trial = entry.apply(scope).at(new Sequence(true));
          return checker.inference.firm(
              reference, unroll(body, unroll(body, trial, thenLast), thenLast));
        };
    return checker
        .inference
        .firm(reference, scope)
        .or(() -> afterRounds.apply(true))
        .or(() -> afterRounds.apply(false))
        .map(semiring -> checker.term(reference, scope, semiring))
        .orElseGet(() -> checker.inOwnSemiring(reference, scope, scope.defaultSemiring()));
  }

  /** Binds the names of some statements as if each ran once, which is enough to find semirings. */
  private Scope unroll(List<Statement.Binding> statements, Scope before, boolean thenLast) {
    Scope scope = before;
    for (Statement.Binding statement : statements) {
      List<List<Statement.Binding>> bodies = Flow.bodies(statement);
      if (statement instanceof Statement.For loop) {
        Size size = checker.size(loop.size(), scope);
        scope =
            scope.bind(
                loop.variable().text(),
                new Scope.Cursor(
                    emitter.declare(
                        loop.variable().text(), new Shape(size, Size.UNIT), Semiring.BOOL)));
      } else if (bodies.isEmpty() && !(statement instanceof Statement.Raise)) {
        scope = scope.bind(statement);
      }
      for (List<Statement.Binding> inner : thenLast ? Lists.reverse(bodies) : bodies) {
        scope = unroll(inner, scope, thenLast);
      }
    }
    return scope;
  }

  private Scope checkBody(Scope inside) {
    Scope scope = inside;
    for (int position = 0; position < body.size(); position++) {
      Statement.Binding statement = body.get(position);
      List<Statement.Binding> later = body.subList(position + 1, body.size());
      scope = checker.statements.check(statement, scope, round);
      for (String name : Flow.assigned(List.of(statement))) {
        Expression value =
            statement instanceof Statement.Assign assign
                ? new Expression.Reference(assign.name())
                : reference(name);
        Instruction.State state = states.get(name);
        if (state != null && !Flow.assigned(later).contains(name)) {
          scope = store(state.after(), next(state.after(), value, scope), scope);
        } else if (Flow.bodies(statement).isEmpty() && readers(name, later) > 1) {
          scope = storeIfSmall(name, value, scope);
        }
      }
    }
    return scope.at(round.place());
  }

  private long readers(String name, List<Statement.Binding> later) {
    return later.stream().filter(statement -> Flow.read(statement).contains(name)).count()
        + (until != null && until.freeNames().contains(name) ? 1 : 0);
  }

  private Term next(Matrix state, Expression value, Scope scope) {
    Term term = checker.firmOr(value, scope, state.semiring());
    if (!term.shape().equals(state.shape()) || !term.semiring().equals(state.semiring())) {
      throw Diagnostic.type(
              "a round turns '%s' from %s over %s into %s over %s"
                  .formatted(
                      state.name(), state.shape(), state.semiring(), term.shape(), term.semiring()),
              value.span())
          .help("start it with the shape and the semiring that the rounds give it")
          .error();
    }
    return term;
  }

  /** Saves computing a name for each of its readers, unless its table could be dense. */
  private Scope storeIfSmall(String name, Expression value, Scope scope) {
    if (TypeChecker.isCondition(scope.follow(value))
        || checker.inference.firm(value, scope).isEmpty()) {
      return scope;
    }
    Term term = checker.inOwnSemiring(value, scope, scope.defaultSemiring());
    List<Matrix> changing = emitter.declared().subList(firstChanging, emitter.declared().size());
    boolean pays =
        !Collections.disjoint(term.matrices(), changing)
            && !term.operands().isEmpty()
            && emitter.require("a loop", span).isSmall(Emitter.closed(term));
    return pays ? store(emitter.declare(name, term.shape(), term.semiring()), term, scope) : scope;
  }

  private Scope store(Matrix matrix, Term value, Scope scope) {
    round.add(new Instruction.Store(matrix, Emitter.closed(value)));
    return scope.bind(matrix.name(), matrix);
  }
}
