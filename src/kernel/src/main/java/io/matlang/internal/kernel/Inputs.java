package io.matlang.internal.kernel;

import io.matlang.internal.kernel.array.Tensor;
import io.matlang.internal.plan.Step;
import io.matlang.internal.types.Matrix;
import io.matlang.internal.types.Size;
import java.util.function.IntToLongFunction;

/**
 * Where the kernel gets what it does not compute. The keys of a size are numbered from 0, in the
 * order in which formulas compare them.
 */
public interface Inputs {
  /** Returns the number of a size's keys. */
  int extent(Size size);

  /** Returns the integer that each numbered key of a size stands for. */
  IntToLongFunction integers(Size size);

  /** Returns all entries of a matrix: the same object for as long as they stay the same. */
  Tensor entries(Matrix matrix);

  /** Whether a step is to be fetched, and not computed from its sources. */
  boolean supplies(Step step);

  /** Computes elsewhere a step that does not change during the statement. */
  Tensor fetch(Step step);
}
