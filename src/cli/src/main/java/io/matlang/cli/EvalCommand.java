package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Session;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code matlang eval}. */
@Command(name = "eval", description = "Compute an expression.")
final class EvalCommand extends StatementsCommand {
  @Parameters(
      paramLabel = "EXPR",
      parameterConsumer = Converters.Verbatim.class,
      description = "An expression or a rule, after any H := e;")
  private String expression = "";

  @Override
  Function<Session, Iterable<Prepared>> statements() {
    return session -> List.of(session.prepareExpression(expression));
  }

  /** Databases differ in how many digits a decimal may have. */
  @Override
  boolean dependsOnDatabase() {
    return expression.toLowerCase(Locale.ROOT).contains(Semiring.DECIMAL.name());
  }
}
