package io.matlang.internal.views;

import io.matlang.internal.catalog.Declaration;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Declarations;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.Collection;
import java.util.Optional;

/** Declarations in which an incremental view stands for its expression, as a plain one does. */
public record Unfolded(Schema schema) implements Declarations {
  @Override
  public Optional<Expression> definition(String name) {
    return schema.declaration(name).orElse(null) instanceof Declaration.OfMatrix matrix
            && matrix.kind().isSqlView()
        ? Optional.ofNullable(matrix.expression())
        : Optional.empty();
  }

  @Override
  public Optional<Statement.Define> function(String name) {
    return schema.function(name);
  }

  @Override
  public Optional<Size> size(String name) {
    return schema.size(name);
  }

  @Override
  public Optional<Matrix> matrix(String name) {
    return schema.matrix(name);
  }

  @Override
  public Collection<String> sizeNames() {
    return schema.sizeNames();
  }

  @Override
  public Collection<String> matrixNames() {
    return schema.matrixNames();
  }
}
