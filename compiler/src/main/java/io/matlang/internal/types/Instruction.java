package io.matlang.internal.types;

import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step of a program that is more than one query. Functions have been written out, and each matrix
 * that is stored comes from a {@link Workspace}.
 */
public sealed interface Instruction {
  /** Returns the terms that it computes itself. */
  List<Term> terms();

  /** Returns the lists of instructions directly inside it. */
  default List<List<Instruction>> bodies() {
    return List.of();
  }

  /** Returns the matrices that it fills itself. */
  default List<Matrix> targets() {
    return List.of();
  }

  /** Returns this instruction and those inside it, at every depth. */
  default Stream<Instruction> flattened() {
    List<Instruction> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.get(i).bodies().forEach(all::addAll);
    }
    return all.stream();
  }

  /** Replaces the entries of a matrix. */
  record Store(Matrix target, Term value) implements Instruction {
    @Override
    public List<Term> terms() {
      return List.of(value);
    }

    @Override
    public List<Matrix> targets() {
      return List.of(target);
    }
  }

  /**
   * A carried matrix as a round finds it and as it leaves it. Its start is stored in the latter.
   */
  record State(Matrix before, Matrix after) {}

  /**
   * A loop. Each round moves each state's {@code after} to its {@code before}, runs the body, which
   * stores each {@code after}, and then tests the condition.
   *
   * @param count a 1×1 that is computed before the first round
   * @param keepsPrevious false if only the one store of the body reads {@code before}
   * @param span the place of the condition or, without one, of the keyword
   */
  record Repeat(
      @Nullable Term count,
      List<State> states,
      List<Instruction> body,
      @Nullable Condition until,
      boolean keepsPrevious,
      Span span)
      implements Instruction {
    @Override
    public List<Term> terms() {
      return Stream.concat(
              Stream.ofNullable(count), until == null ? Stream.empty() : until.terms().stream())
          .toList();
    }

    @Override
    public List<List<Instruction>> bodies() {
      return List.of(body);
    }

    @Override
    public List<Matrix> targets() {
      return states.stream().map(State::before).toList();
    }
  }

  record Branch(Condition condition, List<Instruction> then, List<Instruction> otherwise)
      implements Instruction {
    @Override
    public List<Term> terms() {
      return condition.terms();
    }

    @Override
    public List<List<Instruction>> bodies() {
      return List.of(then, otherwise);
    }
  }

  /**
   * A matrix as an operator, for an iteration that must not form it.
   *
   * @param times the matrix times {@code vector}
   * @param transposedTimes its transpose times {@code covector}
   * @param diagonal null unless rows and columns have one size
   */
  record Products(
      Matrix vector, Term times, Matrix covector, Term transposedTimes, @Nullable Term diagonal) {}

  /**
   * A call of a solver, which fills each of its results.
   *
   * @param right the right-hand sides, of a solver that has them
   * @param calls the calls that lead to it, the innermost first
   */
  record Solve(
      Solver solver,
      Term matrix,
      @Nullable Term right,
      Products products,
      List<Matrix> targets,
      Span span,
      List<Expression.Call> calls)
      implements Instruction {
    @Override
    public List<Term> terms() {
      return right == null ? List.of(matrix) : List.of(matrix, right);
    }
  }

  /**
   * An error or a warning in a program's own words.
   *
   * @param texts the message, with the value of one of the 1×1 {@code terms} between each two
   * @param calls the calls that lead to it, the innermost first
   */
  record Raise(
      boolean fatal, List<String> texts, List<Term> terms, Span span, List<Expression.Call> calls)
      implements Instruction {
    /** Returns the message, given the values of the terms. */
    public String message(List<String> values) {
      StringBuilder message = new StringBuilder(texts.get(0));
      for (int i = 0; i < values.size(); i++) {
        message.append(values.get(i)).append(texts.get(i + 1));
      }
      return message.toString();
    }

    public MatlangException error(List<String> values) {
      return Diagnostic.within(
          calls, Diagnostic.of(MatlangException.Kind.DATA, message(values)).at(span).error());
    }
  }
}
