package io.matlang.internal.logic;

import io.matlang.internal.syntax.Span;
import io.matlang.internal.types.Size;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A variable that ranges over the keys of a size. Each thus carries the atom {@code x <= n}, which
 * matters only where no relation covers it.
 *
 * @param id unique within one query
 * @param origin the operator that introduced it
 */
public record Variable(int id, Size size, Span origin) implements Comparable<Variable> {
  /** Stands for every variable of the unit size. It has one value, so it constrains nothing. */
  public static final Variable UNIT = new Variable(0, Size.UNIT, Span.NONE);

  public boolean isUnit() {
    return id == 0;
  }

  /** Returns the distinct variables that are not the unit, in order. */
  public static Set<Variable> setOf(Variable... variables) {
    Set<Variable> set = new LinkedHashSet<>(List.of(variables));
    set.remove(UNIT);
    return set;
  }

  @Override
  public int compareTo(Variable other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable variable && variable.id == id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return "x" + id;
  }
}
