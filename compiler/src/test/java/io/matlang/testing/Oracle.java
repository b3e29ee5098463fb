package io.matlang.testing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a tree entry by entry, by the definitions in section 2 of the paper. */
public final class Oracle {
  /** The expression is an error on this instance, or a value is not exact in binary. */
  public static final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Instance instance;
  private final Ring ring;
  private final Map<String, Dense> names;
  private final Map<String, Tree.Unit> vectors;

  private Oracle(
      Instance instance, Ring ring, Map<String, Dense> names, Map<String, Tree.Unit> vectors) {
    this.instance = instance;
    this.ring = ring;
    this.names = names;
    this.vectors = vectors;
  }

  public static Dense evaluate(Tree tree, Ring ring, Instance instance) {
    return new Oracle(instance, ring, Map.of(), Map.of()).value(tree);
  }

  static void require(boolean defined) {
    if (!defined) {
      throw new UndefinedException();
    }
  }

  private Dense value(Tree tree) {
    if (tree instanceof Tree.Stored stored) {
      return instance.matrix(stored.name());
    } else if (tree instanceof Tree.Named named) {
      return names.get(named.name());
    } else if (tree instanceof Tree.Vector vector) {
      return value(vectors.get(vector.name()));
    } else if (tree instanceof Tree.Unit unit) {
      return new Dense(
          ring, unit.axis(), Axis.UNIT, (i, j) -> i == unit.index() ? ring.one : ring.zero);
    } else if (tree instanceof Tree.Scalar scalar) {
      return scalar(scalar.value());
    } else if (tree instanceof Tree.Ones ones) {
      return new Dense(ring, ones.axis(), Axis.UNIT, (i, j) -> ring.one);
    } else if (tree instanceof Tree.Eye eye) {
      return new Dense(ring, eye.axis(), eye.axis(), (i, j) -> i == j ? ring.one : ring.zero);
    } else if (tree instanceof Tree.Transpose transpose) {
      return transpose(value(transpose.operand()));
    } else if (tree instanceof Tree.Infix infix) {
      return infix(infix.operator(), value(infix.left()), value(infix.right()));
    } else if (tree instanceof Tree.Sum sum) {
      return IntStream.range(0, sum.axis().count)
          .mapToObj(index -> extend(vectors, sum.variable(), new Tree.Unit(sum.axis(), index)))
          .map(valuation -> new Oracle(instance, ring, names, valuation).value(sum.body()))
          .reduce((a, b) -> infix(Tree.Operator.PLUS, a, b))
          .orElseThrow();
    } else if (tree instanceof Tree.Let let) {
      return new Oracle(instance, ring, extend(names, let.name(), value(let.value())), vectors)
          .value(let.body());
    } else if (tree instanceof Tree.Call call) {
      return call(call.function(), value(call.operand()));
    } else if (tree instanceof Tree.Power power) {
      Dense base = value(power.base());
      return Collections.nCopies(power.exponent(), base).stream()
          .reduce(value(new Tree.Eye(base.rows)), this::product);
    }
    return beyondThePaper(tree);
  }

  private Dense beyondThePaper(Tree tree) {
    if (tree instanceof Tree.Negate negate) {
      Dense a = value(negate.operand());
      return a.with((i, j) -> -a.at(i, j));
    } else if (tree instanceof Tree.Indices indices) {
      return new Dense(ring, indices.axis(), Axis.UNIT, (i, j) -> read(i + 1));
    } else if (tree instanceof Tree.Slice slice) {
      return slice(value(slice.operand()), slice.row(), slice.col());
    } else if (tree instanceof Tree.RowTop top) {
      Dense a = value(top.operand());
      return keep(a, (i, j) -> ahead(a, i, j) < top.count());
    } else if (tree instanceof Tree.Apply apply) {
      return apply(apply.formula(), value(apply.operand()));
    } else if (tree instanceof Tree.Mask mask) {
      Dense present = foreign(mask.mask());
      return keep(value(mask.operand()), (i, j) -> present.has(i, j) == mask.keepsPresent());
    } else if (tree instanceof Tree.Convert convert) {
      Dense a = foreign(convert.operand());
      return a.mapEntries(ring, (i, j) -> read(a.at(i, j)));
    } else if (tree instanceof Tree.Presence presence) {
      return foreign(presence.operand()).mapEntries(ring, (i, j) -> ring.one);
    }
    if (!(tree instanceof Tree.Count counted)) {
      return textbook(tree);
    }
    int count = foreign(counted.operand()).cells().size();
    return scalar(count == 0 ? ring.zero : read(count));
  }

  private Dense textbook(Tree tree) {
    if (tree instanceof Tree.ColTop top) {
      return transpose(value(new Tree.RowTop(new Tree.Transpose(top.operand()), top.count())));
    } else if (tree instanceof Tree.Everywhere everywhere) {
      Dense a = value(everywhere.operands().get(0));
      Dense b = everywhere.operands().size() == 1 ? a : value(everywhere.operands().get(1));
      return a.stretch(b)
          .with((i, j) -> everywhere.formula().apply(i, j, a.stretched(i, j), b.stretched(i, j)));
    } else if (tree instanceof Tree.Norm norm) {
      Dense a = value(norm.operand());
      double total =
          total(a.rows, i -> total(a.cols, j -> Math.pow(Math.abs(a.at(i, j)), norm.order())));
      return scalar(norm.order() == 1 ? total : Math.rint(Math.sqrt(total)));
    } else if (tree instanceof Tree.MapWithScalar map) {
      Dense a = value(map.operand());
      double scalar = value(map.scalar()).at(0, 0);
      return a.mapEntries(ring, (i, j) -> a.at(i, j) * scalar + scalar);
    } else if (tree instanceof Tree.Literals literals) {
      double[] items =
          literals.items().stream().mapToDouble(item -> value(item).at(0, 0)).toArray();
      Dense left = new Dense(ring, Axis.UNIT, Axis.M, (i, j) -> items[j]);
      Dense middle = new Dense(ring, Axis.M, Axis.M, (i, j) -> items[2 + 2 * i + j]);
      return product(
          product(left, middle), new Dense(ring, Axis.M, Axis.UNIT, (i, j) -> items[6 + i]));
    } else if (tree instanceof Tree.Called called) {
      return value(called.function());
    } else if (tree instanceof Tree.Loop loop) {
      Dense state = value(loop.start());
      for (int round = 0; round < loop.rounds().count; round++) {
        Map<String, Tree.Unit> inside =
            loop.variable() == null
                ? vectors
                : extend(vectors, loop.variable(), new Tree.Unit(loop.rounds(), round));
        state =
            new Oracle(instance, ring, extend(names, loop.name(), state), inside)
                .value(loop.body());
      }
      return state;
    }
    Tree.Branch branch = (Tree.Branch) tree;
    return value(foreign(branch.test()).cells().size() > 1 ? branch.then() : branch.otherwise());
  }

  private Dense infix(Tree.Operator operator, Dense left, Dense right) {
    boolean entrywise = operator != Tree.Operator.TIMES && operator != Tree.Operator.DIVIDE;
    require(
        operator != Tree.Operator.DIVIDE_ENTRYWISE
            || left.isScalar()
            || !right.isScalar()
            || right.has(0, 0));
    Dense a = entrywise ? left.stretch(right) : left;
    Dense b = entrywise ? right.stretch(left) : right;
    return switch (operator) {
      case TIMES ->
          a.isScalar() ? scale(a.at(0, 0), b) : b.isScalar() ? scale(b.at(0, 0), a) : product(a, b);
      case ENTRYWISE -> a.with((i, j) -> ring.multiply.applyAsDouble(a.at(i, j), b.at(i, j)));
      case PLUS -> a.with((i, j) -> ring.add.applyAsDouble(a.at(i, j), b.at(i, j)));
      case MINUS -> a.with((i, j) -> a.at(i, j) - b.at(i, j));
      case DIVIDE -> scale(scalar(1 / b.at(0, 0)).at(0, 0), a);
      case DIVIDE_ENTRYWISE ->
          infix(Tree.Operator.ENTRYWISE, a, b.mapEntries(ring, (i, j) -> 1 / b.at(i, j)));
    };
  }

  private Dense call(Tree.Function function, Dense a) {
    return switch (function) {
      case TRANSPOSE -> transpose(a);
      case ROWMAX -> new Dense(ring, a.rows, Axis.UNIT, (i, j) -> a.row(i).max().orElseThrow());
      case ROWMIN -> new Dense(ring, a.rows, Axis.UNIT, (i, j) -> a.row(i).min().orElseThrow());
      case ROWMEAN ->
          infix(Tree.Operator.DIVIDE, call(Tree.Function.ROWSUM, a), scalar(a.cols.count));
      case ROWARGMAX -> firstAt(a, call(Tree.Function.ROWMAX, a));
      case ROWARGMIN -> firstAt(a, call(Tree.Function.ROWMIN, a));
      case COLMAX, COLMIN, COLMEAN, COLARGMAX, COLARGMIN ->
          transpose(
              call(Tree.Function.valueOf(function.name().replace("COL", "ROW")), transpose(a)));
      case MAX, MIN, MEAN ->
          call(
              Tree.Function.valueOf("COL" + function),
              call(Tree.Function.valueOf("ROW" + function), a));
      case DIAG -> {
        if (a.rows != Axis.UNIT && a.cols != Axis.UNIT) {
          yield new Dense(ring, a.rows, Axis.UNIT, (i, j) -> a.at(i, i));
        }
        Dense column = a.cols == Axis.UNIT ? a : transpose(a);
        yield new Dense(
            ring, column.rows, column.rows, (i, j) -> i == j ? column.at(i, 0) : ring.zero);
      }
      case ROWSUM -> new Dense(ring, a.rows, Axis.UNIT, (i, j) -> total(a.cols, k -> a.at(i, k)));
      case COLSUM -> new Dense(ring, Axis.UNIT, a.cols, (i, j) -> total(a.rows, k -> a.at(k, j)));
      case SUM -> scalar(total(a.rows, i -> total(a.cols, j -> a.at(i, j))));
      case TRACE -> scalar(total(a.rows, k -> a.at(k, k)));
      case ABS -> a.mapEntries(ring, (i, j) -> Math.abs(a.at(i, j)));
      case TRIL -> keep(a, (i, j) -> i >= j);
      case TRIU -> keep(a, (i, j) -> i <= j);
      case OFFDIAG -> keep(a, (i, j) -> !i.equals(j));
    };
  }

  private Dense apply(EntryFormula formula, Dense a) {
    return formula.isCondition()
        ? keep(a, (i, j) -> formula.apply(i, j, a.at(i, j)) != 0)
        : a.mapEntries(
            ring,
            (i, j) -> {
              require(a.at(i, j) != Double.MAX_VALUE);
              return formula.apply(i, j, a.at(i, j));
            });
  }

  private Dense slice(Dense a, Tree.@Nullable Unit row, Tree.@Nullable Unit col) {
    return new Dense(
        ring,
        row == null ? a.rows : Axis.UNIT,
        col == null ? a.cols : Axis.UNIT,
        (i, j) -> a.at(row == null ? i : row.index(), col == null ? j : col.index()));
  }

  /** Counts the entries of a row that rank before one of them. */
  private static long ahead(Dense a, int row, int col) {
    return IntStream.range(0, a.cols.count)
        .filter(k -> a.has(row, k))
        .filter(k -> a.at(row, k) > a.at(row, col) || (a.at(row, k) == a.at(row, col) && k < col))
        .count();
  }

  /** Puts a one where each row first has some value. */
  private Dense firstAt(Dense a, Dense values) {
    return a.with(
        (i, j) ->
            a.row(i).boxed().toList().indexOf(values.at(i, 0) + 0.0) == j ? ring.one : ring.zero);
  }

  private Dense keep(Dense a, BiPredicate<Integer, Integer> test) {
    return a.mapEntries(ring, (i, j) -> test.test(i, j) ? a.at(i, j) : ring.zero);
  }

  private Dense foreign(Tree.Foreign operand) {
    return new Oracle(instance, operand.ring(), Map.of(), vectors).value(operand.tree());
  }

  /** Returns a number as a value of this semiring. */
  private double read(double number) {
    return ring == Ring.BOOL && number != 0 ? 1 : number;
  }

  private Dense scalar(double value) {
    return new Dense(ring, Axis.UNIT, Axis.UNIT, (i, j) -> value);
  }

  private Dense transpose(Dense a) {
    return new Dense(ring, a.cols, a.rows, (i, j) -> a.at(j, i));
  }

  private Dense scale(double factor, Dense a) {
    return a.with((i, j) -> ring.multiply.applyAsDouble(factor, a.at(i, j)));
  }

  private Dense product(Dense a, Dense b) {
    return new Dense(
        ring,
        a.rows,
        b.cols,
        (i, j) -> total(a.cols, k -> ring.multiply.applyAsDouble(a.at(i, k), b.at(k, j))));
  }

  private double total(Axis axis, IntToDoubleFunction term) {
    return IntStream.range(0, axis.count).mapToDouble(term).reduce(ring.zero, ring.add);
  }

  static <T> Map<String, T> extend(Map<String, T> map, String name, T value) {
    Map<String, T> extended = new LinkedHashMap<>(map);
    extended.put(name, value);
    return extended;
  }
}
