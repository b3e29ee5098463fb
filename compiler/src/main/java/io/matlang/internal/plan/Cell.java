package io.matlang.internal.plan;

import com.google.common.collect.ImmutableMultiset;
import io.matlang.internal.types.Formula;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A value that a {@link Pass} computes from one row. Both NULL and 0 stand for an absent entry. */
public sealed interface Cell {
  /** Returns the semiring that it is a value of, in which {@code int} stands for {@code bool}. */
  Semiring semiring();

  /** Returns the cells that it is computed from. */
  default List<Cell> parts() {
    return List.of();
  }

  /** Whether it is absent wherever the leaves that pass a test are. */
  default boolean needs(Predicate<Cell> leaves) {
    return leaves.test(this);
  }

  /** A key of a step, as seen from the row. */
  sealed interface Key {}

  /** The row's own key, which is number 0, or one that a side brings. */
  record Variable(int number) implements Key {}

  /** One of the keys over which a wide table is spread. */
  record Known(Object key) implements Key {}

  /** The value at a place among the columns, or in the array, counted from 0. */
  record Column(int place, Semiring semiring) implements Cell {}

  /** One of the values of a side. */
  record Beside(int side, int column, Semiring semiring) implements Cell {}

  /** With no factor and no weight it is one. Equal factors in another order give an equal cell. */
  record Product(
      ImmutableMultiset<Cell> factors,
      List<Cell> divisors,
      List<Operation.Weight> weights,
      Semiring semiring)
      implements Cell {
    @Override
    public boolean needs(Predicate<Cell> leaves) {
      return parts().stream().anyMatch(cell -> cell.needs(leaves));
    }

    @Override
    public List<Cell> parts() {
      return Stream.concat(factors.stream(), divisors.stream()).toList();
    }
  }

  /** It is never NULL. */
  record Sum(List<Cell> terms, Semiring semiring) implements Cell {
    @Override
    public boolean needs(Predicate<Cell> leaves) {
      return terms.stream().allMatch(term -> term.needs(leaves));
    }

    @Override
    public List<Cell> parts() {
      return terms;
    }
  }

  /** One where another cell is an entry, or else where it is none. */
  record Presence(Cell cell, boolean present, Semiring semiring) implements Cell {
    @Override
    public boolean needs(Predicate<Cell> leaves) {
      return present && cell.needs(leaves);
    }

    @Override
    public List<Cell> parts() {
      return List.of(cell);
    }
  }

  /** A formula's value where the source is an entry. A condition gives one where it holds. */
  record Mapped(
      Formula formula, Key row, Key col, Cell source, List<Cell> lookups, Semiring semiring)
      implements Cell {
    @Override
    public boolean needs(Predicate<Cell> leaves) {
      return source.needs(leaves);
    }

    @Override
    public List<Cell> parts() {
      return Stream.concat(Stream.of(source), lookups.stream()).toList();
    }
  }

  static Cell one(Semiring semiring) {
    return new Product(ImmutableMultiset.of(), List.of(), List.of(), semiring);
  }
}
