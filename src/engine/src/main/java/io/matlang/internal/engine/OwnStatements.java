package io.matlang.internal.engine;

import io.matlang.Expansion;
import io.matlang.OpenExpansion;
import io.matlang.Result;
import io.matlang.Sparsity;
import io.matlang.internal.syntax.Statement;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One or more of matlang's statements, whose result is that of the last. */
final class OwnStatements extends AbstractPrepared {
  private final List<Statement> statements;
  private final int parameterCount;
  private final boolean bindsSession;

  /**
   * Takes statements that were read from one text.
   *
   * @param bindsSession whether the names that they bind outlast their result
   */
  OwnStatements(
      EngineSession session,
      String text,
      List<Statement> statements,
      int parameterCount,
      boolean bindsSession) {
    super(session, text);
    this.statements = statements;
    this.parameterCount = parameterCount;
    this.bindsSession = bindsSession;
  }

  @Override
  public Kind kind() {
    Statement last = last();
    if (last instanceof Statement.Query) {
      return Kind.EXPRESSION;
    }
    boolean report =
        last instanceof Statement.Explain
            || last instanceof Statement.Show
            || last instanceof Statement.Check
            || last instanceof Statement.Spy;
    return report ? Kind.REPORT : Kind.UPDATE;
  }

  @Override
  public int parameterCount() {
    return parameterCount;
  }

  @Override
  Result run(Request request, Operations.Operation operation) {
    return session.dispatcher().run(last(), runAllButLast(request, operation), request);
  }

  @Override
  long[] runBatch(List<Request> requests, Operations.Operation operation) {
    return statements.size() == 1 && last() instanceof Statement.Alter alter && !requests.isEmpty()
        ? session.dispatcher().alter(alter, session.bindings().scope(), requests)
        : super.runBatch(requests, operation);
  }

  @Override
  public Sparsity sparsity(int height, int width, @Nullable Object... arguments) {
    if (!(last() instanceof Statement.Query query)) {
      throw misuse("only an expression has entries to count");
    }
    Request request = request(Arrays.asList(arguments));
    try (Operations.Operation operation = session.begin(text)) {
      Bindings bindings = runAllButLast(request, operation);
      return session.dispatcher().sparsity(query.value(), bindings, request, height, width);
    }
  }

  @Override
  public Expansion expand(@Nullable Object... arguments) {
    return open(arguments);
  }

  @Override
  public OpenExpansion open(@Nullable Object... arguments) {
    throw misuse("this statement is matlang's own, not SQL");
  }

  private Bindings runAllButLast(Request request, Operations.Operation operation) {
    if (bindsSession && last() instanceof Statement.Binding) {
      return session.bindings();
    }
    List<Statement> earlier = statements.subList(0, statements.size() - 1);
    Bindings bindings =
        session.bindings().inner(!earlier.stream().allMatch(Statement.Binding.class::isInstance));
    operation.onClose(bindings::close);
    for (Statement statement : earlier) {
      session.dispatcher().run(statement, bindings, request).close();
    }
    return bindings;
  }

  private Statement last() {
    return statements.get(statements.size() - 1);
  }
}
