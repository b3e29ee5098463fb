package io.matlang.internal.types;

import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The names that a catalog or a schema file declares, at one moment. */
public interface Declarations {
  Optional<Size> size(String name);

  /** Finds a matrix or a matrix view. */
  Optional<Matrix> matrix(String name);

  /**
   * Returns the expression of a plain view. The compiler reads it in place of the SQL view, so that
   * a dense view such as {@code u * v'} stays factorised in the expressions that use it.
   */
  Optional<Expression> definition(String name);

  /** Finds a stored function by its name in lower case. */
  default Optional<Statement.Define> function(String name) {
    return Optional.empty();
  }

  Collection<String> sizeNames();

  Collection<String> matrixNames();

  default Collection<String> functionNames() {
    return List.of();
  }
}
