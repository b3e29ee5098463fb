package io.matlang.internal.engine;

import io.matlang.Entries;
import io.matlang.Expansion;
import io.matlang.OpenExpansion;
import io.matlang.Result;
import io.matlang.Sparsity;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.help.FunctionHelp;
import io.matlang.internal.help.InquiryRunner;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Inquiry;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code help}, {@code DESCRIBE} or {@code SHOW}, in a script. */
final class InquiryStatement extends AbstractPrepared {
  private final Inquiry inquiry;
  private final AbstractPrepared otherwise;

  /** Takes what the statement means if the names turn out not to make it an inquiry. */
  InquiryStatement(EngineSession session, Inquiry inquiry, AbstractPrepared otherwise) {
    super(session, otherwise.text);
    this.inquiry = inquiry;
    this.otherwise = otherwise;
  }

  @Override
  public Kind kind() {
    return Kind.REPORT;
  }

  @Override
  public int parameterCount() {
    return 0;
  }

  @Override
  Result run(Request request, Operations.Operation operation) {
    Scope scope = session.bindings().scope();
    Schema schema = (Schema) scope.declarations();
    Predicate<String> known = name -> scope.binds(name) || schema.declaration(name).isPresent();
    if (inquiry instanceof Inquiry.Help help && help.topic().isEmpty() && known.test("help")) {
      return otherwise.run(request, operation);
    }
    if (inquiry instanceof Inquiry.Describe describe
        && !known.test(describe.name().text())
        && scope.definition(describe.name()).isEmpty()) {
      return describeAtHost(describe.name(), schema, request, operation);
    }
    Bindings bindings = session.bindings().inner(false);
    operation.onClose(bindings::close);
    Function<Expression, Entries> evaluator =
        value ->
            (Entries)
                session.dispatcher().run(new Statement.Query(value), bindings, request.complete());
    return new InquiryRunner(schema, scope, evaluator, session.files()).answer(inquiry);
  }

  private Result describeAtHost(
      Name name, Schema schema, Request request, Operations.Operation operation) {
    try {
      return otherwise.run(request, operation);
    } catch (MatlangException e) {
      if (e.kind() != MatlangException.Kind.DATABASE) {
        throw e;
      }
      boolean function =
          FunctionHelp.standard().stream()
              .anyMatch(each -> each.name().equalsIgnoreCase(name.text()));
      List<String> names =
          Stream.concat(
                  schema.declarations().stream().map(Declaration::name),
                  session.bindings().names().stream())
              .toList();
      throw Diagnostic.unknown("matrix or size", name, names)
          .orHelp(
              function
                  ? "for the function, write help " + name
                  : "SHOW MATRICES and SHOW SIZES list them")
          .error();
    }
  }

  @Override
  public Sparsity sparsity(int height, int width, @Nullable Object... arguments) {
    return otherwise.sparsity(height, width, arguments);
  }

  @Override
  public Expansion expand(@Nullable Object... arguments) {
    return otherwise.expand(arguments);
  }

  @Override
  public OpenExpansion open(@Nullable Object... arguments) {
    return otherwise.open(arguments);
  }
}
