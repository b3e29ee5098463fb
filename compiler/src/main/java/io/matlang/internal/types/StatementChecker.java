package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Flow;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the statements of a block. An assignment is only bound, and checked where it is read. */
final class StatementChecker {
  private final TypeChecker checker;
  private final Emitter emitter;

  StatementChecker(TypeChecker checker, Emitter emitter) {
    this.checker = checker;
    this.emitter = emitter;
  }

  /**
   * Checks a statement of a script. An assignment stays a formula unless it holds a loop or a
   * branch, which then runs now.
   */
  Effects effects(Statement.Binding statement, Scope scope) {
    if (statement instanceof Statement.Raise || !Flow.bodies(statement).isEmpty()) {
      Scope after = check(List.of(statement), scope, emitter.sequence(scope));
      return new Effects(emitter.build(), after);
    }
    Scope after = scope.bind(statement);
    Map<String, Term> values = new LinkedHashMap<>();
    for (String name : Flow.assigned(List.of(statement))) {
      value(new Expression.Reference(Name.of(name)), after)
          .ifPresent(term -> values.put(name, term));
    }
    List<Instruction> instructions = Liveness.prune(emitter.build(), values.values());
    if (!instructions.isEmpty()) {
      for (Map.Entry<String, Term> value : values.entrySet()) {
        List<Matrix> declared =
            value.getValue().matrices().stream()
                .filter(
                    matrix ->
                        scope.declarations().matrix(matrix.name()).equals(Optional.of(matrix)))
                .toList();
        after = after.bind(value.getKey(), new Scope.Known(value.getValue(), declared));
      }
    }
    return new Effects(instructions, after);
  }

  /** Reports now the mistakes that would show wherever a name is used. */
  private Optional<Term> value(Expression name, Scope scope) {
    // A condition is checked where it is tested.
    if (TypeChecker.isCondition(scope.follow(name))) {
      return Optional.empty();
    }
    try {
      return Optional.of(checker.inOwnSemiring(name, scope, scope.defaultSemiring()));
    } catch (MatlangException e) {
      // What names no matrix may be a key, or fit the semiring of the place where it is used.
      boolean certain =
          e.kind() == MatlangException.Kind.UNKNOWN_NAME || e.kind() == MatlangException.Kind.LIMIT;
      if (certain || checker.inference.firm(name, scope).isPresent()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Returns the scope after some statements, whose instructions it adds to a sequence. */
  Scope check(List<Statement.Binding> statements, Scope before, Sequence sequence) {
    Scope scope = before;
    for (Statement.Binding statement : statements) {
      scope = check(statement, scope, sequence);
    }
    return scope.at(sequence.place());
  }

  Scope check(Statement.Binding statement, Scope before, Sequence sequence) {
    Scope scope = before.at(sequence.place());
    if (statement instanceof Statement.Repeat loop) {
      return checker.within(
          scope,
          loop.span(),
          () ->
              new LoopChecker(checker, loop.body(), loop.until(), loop.span())
                  .repeat(loop.count(), scope, sequence));
    } else if (statement instanceof Statement.For loop) {
      return checker.within(
          scope,
          loop.span(),
          () ->
              new LoopChecker(checker, loop.body(), null, loop.span())
                  .forEach(loop.variable(), loop.size(), scope, sequence));
    } else if (statement instanceof Statement.If choice) {
      return checker.within(scope, choice.span(), () -> choice(choice, scope, sequence));
    } else if (statement instanceof Statement.Raise raise) {
      sequence.add(checker.within(scope, raise.span(), () -> raise(raise, scope, sequence)));
      return scope;
    }
    return scope.bind(statement);
  }

  /** A condition that reads no matrix is decided now, and the other arm is not checked. */
  private Scope choice(Statement.If choice, Scope scope, Sequence sequence) {
    Optional<Boolean> known = checker.folding.truth(choice.condition(), scope);
    if (known.isPresent()) {
      return check(known.get() ? choice.then() : choice.otherwise(), scope, sequence);
    }
    Condition condition =
        new ConditionChecker(checker, "if", Map.of()).check(choice.condition(), scope);
    emitter.require("an if that reads a matrix or a ?", choice.span());
    Fork fork =
        new Fork(
            condition,
            arm(choice.then(), scope),
            arm(choice.otherwise(), scope),
            "the arm of this if that assigns it has not run",
            choice.span());
    sequence.addLater(fork::branch);
    return scope.merge(Flow.assigned(List.of(choice)), fork);
  }

  private Fork.Arm arm(List<Statement.Binding> statements, Scope scope) {
    Sequence sequence = new Sequence(true);
    return new Fork.Arm(check(statements, scope, sequence), sequence);
  }

  /** Returns the value of a name after a branch. If both arms give it one, each stores it. */
  Term merge(Scope.Merged merged, Semiring semiring) {
    Fork fork = merged.fork();
    String name = merged.name();
    List<Fork.Arm> arms = fork.armsWith(name);
    List<Term> values =
        arms.stream()
            .map(arm -> checker.firmOr(fork.reference(name), arm.scope(), semiring))
            .toList();
    if (arms.size() < 2) {
      Instruction.Raise missing =
          new Instruction.Raise(
              true,
              List.of("'" + name + "' has no value, since " + fork.reason()),
              List.of(),
              fork.span(),
              fork.then().scope().calls());
      if (arms.isEmpty()) {
        throw Diagnostic.type("no arm of this if gives '" + name + "' a value", fork.span())
            .error();
      }
      fork.arm(!arms.contains(fork.then())).sequence().add(missing);
      return values.get(0);
    }
    Term first = values.get(0);
    Term second = values.get(1);
    if (!first.shape().equals(second.shape()) || !first.semiring().equals(second.semiring())) {
      throw Diagnostic.type(
              "after this, '%s' is either %s over %s or %s over %s"
                  .formatted(
                      name, first.shape(), first.semiring(), second.shape(), second.semiring()),
              fork.span())
          .help("give it one shape and one semiring on both ways")
          .error();
    }
    Matrix target = emitter.declare(name, first.shape(), first.semiring());
    fork.then().sequence().add(new Instruction.Store(target, Emitter.closed(first)));
    fork.otherwise().sequence().add(new Instruction.Store(target, Emitter.closed(second)));
    return Terms.stored(target, fork.span());
  }

  private Instruction raise(Statement.Raise statement, Scope scope, Sequence sequence) {
    List<String> texts = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Expression part : statement.parts()) {
      Expression found = scope.follow(part);
      if (found instanceof Expression.Text || found instanceof Expression.Numeral) {
        text.append(scope.literal(found));
        continue;
      }
      Term value = checker.inOwnSemiring(part, scope, Semiring.REAL);
      if (!value.shape().isScalar()) {
        throw Diagnostic.type("a message holds only texts and 1×1 values", part.span())
            .note(part.span(), "this is " + value.shape())
            .error();
      }
      values.add(Emitter.closed(value));
      texts.add(text.toString());
      text.setLength(0);
    }
    texts.add(text.toString());
    // What follows an error that is sure to come may well make no sense.
    if (statement.fatal() && values.isEmpty() && !sequence.isConditional()) {
      throw Diagnostic.of(MatlangException.Kind.DATA, texts.get(0)).at(statement.span()).error();
    }
    emitter.require(statement.fatal() ? "an error" : "a warning", statement.span());
    return new Instruction.Raise(
        statement.fatal(),
        List.copyOf(texts),
        List.copyOf(values),
        statement.span(),
        scope.calls());
  }
}
