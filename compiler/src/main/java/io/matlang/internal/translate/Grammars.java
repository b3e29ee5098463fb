package io.matlang.internal.translate;

import io.matlang.internal.types.Term;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Recognises the paper's grammars on terms. */
final class Grammars {
  /** The products that a term holds, from the most general to none but sums of rows or columns. */
  private enum Level {
    GENERAL,
    WITH_VECTORS,
    SIMPLE
  }

  private final Map<Term, Level> levels = new HashMap<>();

  Fragment narrowest(Term whole) {
    Term term = unnamed(whole);
    if (isSimpleOrExpansion(term)
        || (term.node() instanceof Term.Entrywise
            && term.operands().stream().allMatch(this::isSimpleOrExpansion))) {
      return Fragment.Q_HIERARCHICAL;
    }
    return level(term) == Level.GENERAL ? Fragment.SUM : Fragment.FREE_CONNEX;
  }

  private boolean isSimpleOrExpansion(Term term) {
    return level(term) == Level.SIMPLE
        || (unnamed(term).node() instanceof Term.Product product
            && product.left().shape().cols().isUnit()
            && Stream.of(product.left(), product.right())
                .allMatch(side -> level(side) == Level.SIMPLE)
            && (isOnes(product.left()) || isOnes(product.right())));
  }

  private Level level(Term term) {
    Level level = levels.get(term);
    if (level == null) {
      level = ownLevel(term.node());
      for (Term operand : term.operands()) {
        level = Collections.min(List.of(level, level(operand)));
      }
      levels.put(term, level);
    }
    return level;
  }

  private static Level ownLevel(Term.Node node) {
    if (!(node instanceof Term.Product product)) {
      return node instanceof Term.Summation || node instanceof Term.Addition
          ? Level.GENERAL
          : Level.SIMPLE;
    }
    Term left = product.left();
    Term right = product.right();
    // A row of ones on the left is the shorthand colsum(e), which stands for (e' * ones)'.
    if ((isOnes(right) && right.shape().cols().isUnit())
        || (left.node() instanceof Term.Ones && left.shape().rows().isUnit())) {
      return Level.SIMPLE;
    }
    return isVector(left) || isVector(right) ? Level.WITH_VECTORS : Level.GENERAL;
  }

  private static boolean isVector(Term term) {
    return term.shape().rows().isUnit() || term.shape().cols().isUnit();
  }

  private static boolean isOnes(Term term) {
    Term.Node node = unnamed(term).node();
    return node instanceof Term.Ones
        || (node instanceof Term.Transpose transpose && isOnes(transpose.operand()));
  }

  private static Term unnamed(Term term) {
    return term.node() instanceof Term.Named named ? unnamed(named.operand()) : term;
  }
}
