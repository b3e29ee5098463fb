package io.matlang.internal.types;

import io.matlang.semiring.Semiring;

/** What the checker needs from whoever will run a program. */
public interface Workspace {
  /** Returns a new matrix, unlike any other, for instructions to fill. */
  Matrix declare(String name, Shape shape, Semiring semiring);

  /** Whether a term's entries are sure to be no more than those that it reads. */
  boolean isSmall(Term term);
}
