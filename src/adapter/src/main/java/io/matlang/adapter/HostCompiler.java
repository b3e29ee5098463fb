package io.matlang.adapter;

import io.matlang.Compute;
import io.matlang.Listener;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.kernel.machine.Budget;
import io.matlang.internal.loop.Embedding;
import io.matlang.internal.loop.Interpreter;
import io.matlang.internal.placement.Placement;
import io.matlang.internal.query.Evaluator;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Parser;
import io.matlang.internal.syntax.Source;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Program;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.TypeChecker;
import io.matlang.semiring.Semiring;
import java.util.List;

/** Turns the text of an expression into something that the host can select from. */
final class HostCompiler {
  private static final Listener LOGGING =
      new Listener() {
        @Override
        public void warning(String message) {
          System.getLogger("io.matlang.adapter").log(System.Logger.Level.WARNING, message);
        }
      };

  record Compiled(Shape shape, Semiring semiring, From from) {}

  private final Pool pool;
  private final Budget memory;
  private final long maxRounds;

  HostCompiler(Pool pool, Budget memory, long maxRounds) {
    this.pool = pool;
    this.memory = memory;
    this.maxRounds = maxRounds;
  }

  String select(Matrix matrix, Schema schema) {
    Expression name =
        Parser.program(new Source("MATLANG(...)", Name.spell(matrix.name()))).expression();
    return pool.use(
        database ->
            select(name, Scope.of(schema, Semiring.REAL), new Evaluator(database, pool.plans())));
  }

  private static String select(Expression expression, Scope scope, Evaluator evaluator) {
    return evaluator.select(evaluator.compile(expression, scope), List.of()).text();
  }

  Compiled compile(String text, Schema schema) {
    Parser.Program parsed = Parser.program(new Source("MATLANG(...)", text));
    if (parsed.parameterCount() > 0) {
      throw Diagnostic.of(MatlangException.Kind.ARGUMENTS, "Calcite gives no value to a ? here")
          .help("write the value, or compare a column with ? outside MATLANG(...)")
          .error();
    }
    Scope scope = Scope.of(schema, Semiring.REAL);
    return pool.use(database -> compile(parsed.expression(), scope, database));
  }

  private Compiled compile(Expression expression, Scope scope, Database database) {
    Evaluator evaluator = new Evaluator(database, pool.plans());
    try (Interpreter interpreter = interpreter(evaluator)) {
      Program program = TypeChecker.program(expression, scope, interpreter);
      From from =
          program.instructions().isEmpty()
              ? From.query(select(expression, scope, evaluator))
              : From.program(new HostProgram(later -> run(expression, scope, later)));
      return new Compiled(program.result().shape(), program.result().semiring(), from);
    }
  }

  /** The snapshot stays open for the statement that reads the result. */
  private String run(Expression expression, Scope scope, Database database) {
    database.standardise();
    Interpreter interpreter = interpreter(new Evaluator(database, pool.plans()));
    String select;
    try (Embedding embedding = new Embedding(interpreter)) {
      select = embedding.select(TypeChecker.program(expression, scope, interpreter), false);
    }
    database.restoreSettings();
    return select;
  }

  private Interpreter interpreter(Evaluator evaluator) {
    Placement placement = new Placement(evaluator, Compute.AUTO, memory);
    return new Interpreter(
        new Interpreter.Context(evaluator, placement, List.of(), LOGGING, rule -> {}, maxRounds));
  }
}
