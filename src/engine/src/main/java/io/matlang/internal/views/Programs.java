package io.matlang.internal.views;

import io.matlang.internal.loop.Interpreter;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.query.Staged;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.types.Instruction;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.TypeChecker;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs whole programs, wherever that is fastest, for their results to be stored. */
public final class Programs {
  private final Supplier<Interpreter> interpreters;
  private final Supplier<Evaluator> evaluators;
  private final List<@Nullable Object> arguments;

  public Programs(
      Supplier<Interpreter> interpreters,
      Supplier<Evaluator> evaluators,
      List<@Nullable Object> arguments) {
    this.interpreters = interpreters;
    this.evaluators = evaluators;
    this.arguments = arguments;
  }

  public Evaluator evaluator() {
    return evaluators.get();
  }

  /** Computes an expression, and lends a query for its entries that reads no table of a user's. */
  public long withResult(Expression expression, Scope scope, ToLongFunction<Staged> reader) {
    try (Interpreter interpreter = interpreters.get()) {
      Program program = TypeChecker.program(expression, scope, interpreter);
      Term value = program.result();
      Matrix result = interpreter.declare("result", value.shape(), value.semiring());
      interpreter.run(
          Stream.concat(
                  program.instructions().stream(), Stream.of(new Instruction.Store(result, value)))
              .toList());
      Name name = Name.of(result.name());
      Term stored =
          TypeChecker.check(new Expression.Reference(name), scope.bind(name.text(), result));
      return evaluator()
          .keep(interpreter.compile(stored), arguments, "the table", reader::applyAsLong);
    }
  }
}
