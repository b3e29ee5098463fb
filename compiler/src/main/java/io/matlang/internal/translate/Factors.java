package io.matlang.internal.translate;

import io.matlang.internal.logic.Variable;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Operator;
import io.matlang.internal.types.Size;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * A product of factors, from which summed variables are eliminated one at a time.
 *
 * <p>A variable with one neighbour becomes a product with a vector, so a free-connex query ends in
 * fc-MATLANG. Those that need only {@code rowsum} go first, and a q-hierarchical query has no
 * others.
 */
final class Factors {
  private static final Variable UNIT = Variable.UNIT;

  private final List<Spellable> factors;

  /** Whether to keep to qh-MATLANG, which has neither inner nor outer products of vectors. */
  private final boolean hierarchical;

  Factors(List<Spellable> factors, boolean hierarchical) {
    this.hierarchical = hierarchical;
    this.factors = new ArrayList<>(factors);
  }

  /** Eliminates variables while one has at most two neighbours, and returns the others. */
  List<Variable> eliminate(Collection<Variable> summed) {
    Set<Variable> left = new TreeSet<Variable>(Comparator.reverseOrder());
    left.addAll(summed);
    while (!left.isEmpty()) {
      Map<Variable, Set<Set<Variable>>> edges = new HashMap<>();
      for (Spellable factor : factors) {
        factor
            .variables()
            .forEach(
                variable ->
                    edges
                        .computeIfAbsent(variable, unused -> new HashSet<>())
                        .add(factor.variables()));
      }
      ToIntFunction<Variable> cost = variable -> cost(edges.getOrDefault(variable, Set.of()));
      Variable next = Collections.min(left, Comparator.comparingInt(cost));
      List<Variable> neighbours = neighbours(next);
      if (neighbours.size() > 2) {
        return left.stream().sorted(Comparator.comparingInt(cost).reversed()).toList();
      }
      left.remove(next);
      sumOut(next, neighbours);
    }
    return List.of();
  }

  /** Counts the neighbours, and a vector as half of one. */
  private static int cost(Set<Set<Variable>> edges) {
    return edges.stream().mapToInt(Set::size).sum();
  }

  private List<Variable> neighbours(Variable variable) {
    return factors.stream()
        .filter(factor -> factor.variables().contains(variable))
        .flatMap(factor -> factor.variables().stream())
        .filter(other -> !other.equals(variable))
        .distinct()
        .toList();
  }

  private void sumOut(Variable summed, List<Variable> neighbours) {
    Predicate<Spellable> mentions = factor -> factor.variables().contains(summed);
    Factors around = new Factors(factors.stream().filter(mentions).toList(), hierarchical);
    Spellable.Layout layout =
        switch (neighbours.size()) {
          case 0 -> (row, col) -> around.total(summed);
          case 1 -> (row, col) -> around.withVector(row, summed, col);
          default -> (row, col) -> around.withMatrix(row, summed, col);
        };
    // The result takes the place of its first operand, which keeps the order of the text.
    int place = (int) factors.stream().takeWhile(mentions.negate()).count();
    factors.removeIf(mentions);
    factors.add(place, new Spellable(new LinkedHashSet<>(neighbours), layout));
  }

  private Expression total(Variable summed) {
    if (factors.size() == 2 && !hierarchical) {
      return Spell.times(factors.get(0).as(UNIT, summed), factors.get(1).as(summed, UNIT));
    }
    return Spell.total(over(summed, UNIT).orElseGet(() -> Spell.ones(summed.size())));
  }

  private Expression withVector(Variable row, Variable summed, Variable col) {
    if (col.isUnit()) {
      Expression matrix = over(row, summed).orElseThrow();
      return over(summed, UNIT)
          .map(vector -> Spell.times(matrix, vector))
          .orElseGet(() -> Spell.call("rowsum", matrix));
    }
    Expression matrix = over(summed, col).orElseThrow();
    return over(UNIT, summed)
        .map(vector -> Spell.times(vector, matrix))
        .orElseGet(() -> Spell.call("colsum", matrix));
  }

  private Expression withMatrix(Variable row, Variable summed, Variable col) {
    Expression left = over(row, summed).orElseThrow();
    Expression weighted =
        over(summed, UNIT).map(vector -> Spell.times(left, Spell.diagonal(vector))).orElse(left);
    return Spell.chain(weighted, over(summed, col).orElseThrow());
  }

  void fix(Variable variable, Expression vector) {
    factors.replaceAll(factor -> factor.fix(variable, vector));
  }

  /** Spells the product, once its only variables are those of the result. */
  Expression spell(Variable row, Variable col) {
    if (row.isUnit() && col.isUnit()) {
      return scalars().reduce(Spell::times).orElseGet(() -> Spell.ones(Size.UNIT));
    } else if (row.isUnit()) {
      return scaled(over(UNIT, col).orElseGet(() -> onesRow(col)));
    } else if (col.isUnit()) {
      return scaled(over(row, UNIT).orElseGet(() -> Spell.ones(row.size())));
    } else if (row.equals(col)) {
      return over(row, UNIT)
          .map(column -> Spell.diagonal(scaled(column)))
          .orElseGet(() -> scaled(Spell.eye(row.size())));
    }
    return matrix(row, col);
  }

  /** The grammar of qh-MATLANG allows scalars only inside the operands, and no outer product. */
  private Expression matrix(Variable row, Variable col) {
    Optional<Expression> core = over(row, col).map(this::scaled);
    Optional<Expression> down = over(row, UNIT);
    Optional<Expression> across = over(UNIT, col);
    if (core.isPresent()) {
      return down.isEmpty() && across.isEmpty()
          ? core.get()
          : Spell.infix(Operator.ENTRYWISE_TIMES, core.get(), outer(down, row, across, col));
    } else if (across.isEmpty()) {
      return Spell.times(scaled(down.orElseGet(() -> Spell.ones(row.size()))), onesRow(col));
    } else if (down.isEmpty()) {
      return outer(down, row, across.map(this::scaled), col);
    }
    down = down.map(this::scaled);
    return !hierarchical
        ? outer(down, row, across, col)
        : Spell.infix(
            Operator.ENTRYWISE_TIMES,
            outer(down, row, Optional.empty(), col),
            outer(Optional.empty(), row, across, col));
  }

  private static Expression outer(
      Optional<Expression> down, Variable row, Optional<Expression> across, Variable col) {
    return Spell.times(
        down.orElseGet(() -> Spell.ones(row.size())), across.orElseGet(() -> onesRow(col)));
  }

  private static Expression onesRow(Variable col) {
    return Spell.transpose(Spell.ones(col.size()));
  }

  private Expression scaled(Expression operand) {
    return scalars()
        .reduce(Spell::times)
        .map(scalar -> Spell.chain(scalar, operand))
        .orElse(operand);
  }

  private Stream<Expression> scalars() {
    return exactly(UNIT, UNIT);
  }

  /** Multiplies the factors that have just these variables, if there are any. */
  private Optional<Expression> over(Variable row, Variable col) {
    return Spell.entrywise(exactly(row, col));
  }

  private Stream<Expression> exactly(Variable row, Variable col) {
    Set<Variable> variables = Variable.setOf(row, col);
    return factors.stream()
        .filter(factor -> factor.variables().equals(variables))
        .map(factor -> factor.as(row, col));
  }
}
