package io.matlang.internal.catalog;

import io.matlang.internal.sql.SqlCompiler;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Shape;
import io.matlang.internal.types.Storage;
import io.matlang.internal.types.TableName;
import io.matlang.internal.types.Term;
import io.matlang.internal.types.Workspace;
import io.matlang.semiring.Semiring;

/** A workspace for a program that is only checked, and not run. */
public final class Sketch implements Workspace {
  private int matrices;

  @Override
  public Matrix declare(String name, Shape shape, Semiring semiring) {
    return new Matrix(
        name,
        shape,
        semiring,
        Storage.owned(TableName.of("matlang_" + ++matrices), shape, "row", "col", "val"));
  }

  @Override
  public boolean isSmall(Term term) {
    return SqlCompiler.plan(term).isLinear();
  }
}
