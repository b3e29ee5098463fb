package io.matlang.internal.translate;

import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.syntax.DeepStack;
import io.matlang.internal.types.Term;

/** The grammars of sections 2, 6 and 8 of the paper. Each lies inside those before it. */
public enum Fragment {
  SUM("sum-MATLANG"),
  FREE_CONNEX("fc-MATLANG"),
  Q_HIERARCHICAL("qh-MATLANG");

  private final String spelling;

  Fragment(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the grammar that can spell every query of a class. */
  public static Fragment of(QueryClass queryClass) {
    return switch (queryClass) {
      case Q_HIERARCHICAL -> Q_HIERARCHICAL;
      case FREE_CONNEX -> FREE_CONNEX;
      case ACYCLIC, CYCLIC -> SUM;
    };
  }

  /**
   * Returns the narrowest grammar that a core term is spelled in. Names and shorthands count as
   * written out.
   */
  public static Fragment of(Term term) {
    return DeepStack.call(term.depth(), () -> new Grammars().narrowest(term));
  }

  @Override
  public String toString() {
    return spelling;
  }
}
