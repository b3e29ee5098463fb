package io.matlang.internal.engine;

import io.matlang.Done;
import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.error.MatlangException;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.NearMiss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What matlang's statements and the host's have in common. */
abstract class AbstractPrepared implements Prepared {
  final EngineSession session;

  final String text;

  AbstractPrepared(EngineSession session, String text) {
    this.session = session;
    this.text = text;
  }

  /** Runs the statement as a part of an operation. */
  abstract Result run(Request request, Operations.Operation operation);

  @Override
  public final Result execute(@Nullable Object... arguments) {
    return produce(request(Arrays.asList(arguments)));
  }

  @Override
  public final Result executeForFile(@Nullable Object... arguments) {
    return produce(request(Arrays.asList(arguments)).toFile());
  }

  private Result produce(Request request) {
    Operations.Operation operation = session.begin(text);
    try {
      return operation.produce(() -> run(request, operation));
    } catch (MatlangException e) {
      throw kind() == Kind.PLAIN_SQL && e.kind() == MatlangException.Kind.DATABASE
          ? withHint(e)
          : e;
    }
  }

  /** The host goes first, so that no statement of its own is taken from it. */
  private MatlangException withHint(MatlangException refusal) {
    return NearMiss.meant(text)
        .map(
            meant ->
                new MatlangException(
                    MatlangException.Kind.SYNTAX,
                    "neither matlang nor the database knows the statement '"
                        + Diagnostic.abbreviate(text.strip().lines().findFirst().orElse(""))
                        + "'\nhelp: did you mean "
                        + meant
                        + "?",
                    null,
                    refusal.getCause()))
        .orElse(refusal);
  }

  @Override
  public final long[] executeBatch(List<? extends List<? extends @Nullable Object>> batch) {
    if (kind() == Kind.EXPRESSION || kind() == Kind.REPORT) {
      throw misuse("this statement gives a result, not an update count");
    }
    List<Request> requests = batch.stream().map(this::request).toList();
    try (Operations.Operation operation = session.begin(text)) {
      return runBatch(requests, operation);
    }
  }

  long[] runBatch(List<Request> requests, Operations.Operation operation) {
    return requests.stream().mapToLong(request -> updateCount(run(request, operation))).toArray();
  }

  private static long updateCount(Result result) {
    try (result) {
      return result instanceof Done done ? done.updateCount() : 0;
    }
  }

  final Request request(List<? extends @Nullable Object> arguments) {
    checkCount(arguments.size());
    return session.request(new ArrayList<>(arguments));
  }

  void checkCount(int given) {
    if (given != parameterCount()) {
      throw new MatlangException(
          MatlangException.Kind.ARGUMENTS,
          "the statement has " + parameterCount() + " of ?, and " + given + " values are given");
    }
  }

  static MatlangException misuse(String message) {
    return new MatlangException(MatlangException.Kind.UNSUPPORTED, message);
  }
}
