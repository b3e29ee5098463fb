package io.matlang.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a well-typed tree from the root down. */
final class TreeGenerator {
  private static final List<Axis> AXES =
      List.of(
          Axis.N, Axis.N, Axis.N, Axis.N, Axis.N, Axis.UNIT, Axis.UNIT, Axis.UNIT, Axis.M, Axis.M,
          Axis.K, Axis.K, Axis.O);

  private record Type(Axis rows, Axis cols) {
    Type transposed() {
      return new Type(cols, rows);
    }
  }

  private static final Type SCALAR = new Type(Axis.UNIT, Axis.UNIT);

  /** What holds at one place in a tree. */
  private record Place(Ring ring, int depth, Map<String, Axis> vectors, Map<String, Type> names) {
    Place below() {
      return new Place(ring, depth - 1, vectors, names);
    }
  }

  private final Instance instance;
  private final Example.Language language;
  private final Random random;
  private int nextName;

  TreeGenerator(Instance instance, Example.Language language, Random random) {
    this.instance = instance;
    this.language = language;
    this.random = random;
  }

  Tree sentence(Ring ring, int depth) {
    return settled(new Type(axis(), axis()), new Place(ring, depth, Map.of(), Map.of()));
  }

  /** Draws a tree that takes its semiring from a matrix, and not from the expression around it. */
  private Tree settled(Type type, Place place) {
    Tree tree = draw(type, place);
    if (namesSemiring(tree)) {
      return tree;
    }
    Tree matrix = new Tree.Stored(pick(instance.names(place.ring, Axis.N, Axis.N)));
    return times(new Tree.Call(Tree.Function.SUM, matrix), tree);
  }

  private static boolean namesSemiring(Tree tree) {
    if (tree instanceof Tree.Infix infix) {
      return namesSemiring(infix.left()) || namesSemiring(infix.right());
    }
    return tree instanceof Tree.Stored
        || tree instanceof Tree.Convert
        || (tree instanceof Tree.Transpose transpose && namesSemiring(transpose.operand()))
        || (tree instanceof Tree.Sum sum && namesSemiring(sum.body()))
        || (tree instanceof Tree.Let let && namesSemiring(let.body()))
        || (tree instanceof Tree.Call call
            && !call.function().name().contains("ARG")
            && namesSemiring(call.operand()))
        || (tree instanceof Tree.Everywhere everywhere
            && namesSemiring(everywhere.operands().get(0)))
        || (tree instanceof Tree.Power power && namesSemiring(power.base()))
        || (tree instanceof Tree.Negate negate && namesSemiring(negate.operand()))
        || (tree instanceof Tree.Slice slice && namesSemiring(slice.operand()))
        || (tree instanceof Tree.RowTop top && namesSemiring(top.operand()))
        || (tree instanceof Tree.Apply apply && namesSemiring(apply.operand()))
        || (tree instanceof Tree.Mask mask && namesSemiring(mask.operand()));
  }

  private Tree draw(Type type, Place place) {
    if (place.depth <= 0 || random.nextInt(12) == 0) {
      return leaf(type, place);
    }
    if (language == Example.Language.PROGRAMS
        && place.vectors.isEmpty()
        && random.nextInt(4) == 0) {
      return control(type, place.below());
    } else if (language.includes(Example.Language.TEXTBOOK) && random.nextInt(5) < 3) {
      return pick(textbook(type, place.below())).get();
    }
    boolean beyond = language.includes(Example.Language.FULL) && random.nextInt(5) < 2;
    return pick(beyond ? beyondThePaper(type, place.below()) : core(type, place.below())).get();
  }

  private List<Supplier<Tree>> core(Type type, Place place) {
    List<Supplier<Tree>> choices = new ArrayList<>(shorthands(type, place));
    choices.addAll(Collections.nCopies(5, () -> product(type, axis(), place)));
    choices.addAll(Collections.nCopies(2, () -> both(Tree.Operator.ENTRYWISE, type, place)));
    choices.addAll(Collections.nCopies(2, () -> summation(type, place)));
    if (language != Example.Language.CONJUNCTIVE) {
      choices.addAll(Collections.nCopies(4, () -> both(Tree.Operator.PLUS, type, place)));
    }
    choices.add(() -> new Tree.Transpose(draw(type.transposed(), place)));
    choices.add(
        () ->
            random.nextBoolean()
                ? times(draw(SCALAR, place), draw(type, place))
                : times(draw(type, place), draw(SCALAR, place)));
    choices.add(() -> let(type, place));
    return choices;
  }

  private List<Supplier<Tree>> shorthands(Type type, Place place) {
    List<Supplier<Tree>> choices = new ArrayList<>();
    if (type.rows == type.cols) {
      Type column = new Type(type.rows, Axis.UNIT);
      choices.add(
          () ->
              call(Tree.Function.DIAG, random.nextBoolean() ? column : column.transposed(), place));
      choices.add(() -> new Tree.Power(draw(type, place.below()), random.nextInt(4)));
    }
    if (type.cols == Axis.UNIT) {
      choices.add(() -> call(Tree.Function.ROWSUM, new Type(type.rows, axis()), place));
    }
    if (type.rows == Axis.UNIT) {
      choices.add(() -> call(Tree.Function.COLSUM, new Type(axis(), type.cols), place));
    }
    if (type.equals(SCALAR)) {
      Axis side = axis();
      choices.add(() -> call(Tree.Function.SUM, new Type(side, axis()), place));
      choices.add(() -> call(Tree.Function.TRACE, new Type(side, side), place));
    }
    return choices;
  }

  private List<Supplier<Tree>> beyondThePaper(Type type, Place place) {
    boolean comparable = (type.rows == Axis.K) == (type.cols == Axis.K);
    List<Supplier<Tree>> choices = new ArrayList<>();
    choices.add(() -> new Tree.Mask(true, draw(type, place), foreign(type, place)));
    choices.add(() -> new Tree.Mask(false, draw(type, place), foreign(type, place)));
    choices.add(() -> new Tree.Convert(place.ring, foreign(type, place)));
    choices.add(() -> new Tree.Presence(foreign(type, place)));
    choices.add(() -> new Tree.RowTop(draw(type, place), 1 + random.nextInt(2)));
    choices.add(() -> call(Tree.Function.ABS, type, place));
    List<EntryFormula> formulas =
        Stream.of(EntryFormula.values())
            .filter(formula -> comparable || !formula.comparesKeys())
            .filter(formula -> place.ring != Ring.BOOL || !formula.readsNumber())
            .toList();
    if (!formulas.isEmpty()) {
      choices.addAll(
          Collections.nCopies(3, () -> new Tree.Apply(pick(formulas), draw(type, place))));
    }
    if (comparable) {
      choices.add(
          () ->
              call(
                  pick(List.of(Tree.Function.TRIL, Tree.Function.TRIU, Tree.Function.OFFDIAG)),
                  type,
                  place));
    }
    if (place.ring.subtracts()) {
      choices.addAll(Collections.nCopies(2, () -> both(Tree.Operator.MINUS, type, place)));
      choices.add(() -> new Tree.Negate(draw(type, place)));
    }
    if (place.ring == Ring.REAL) {
      choices.addAll(
          Collections.nCopies(2, () -> both(Tree.Operator.DIVIDE_ENTRYWISE, type, place)));
      choices.addAll(
          Collections.nCopies(
              2,
              () -> new Tree.Infix(Tree.Operator.DIVIDE, draw(type, place), draw(SCALAR, place))));
    }
    if (type.rows == Axis.UNIT || type.cols == Axis.UNIT) {
      choices.addAll(Collections.nCopies(2, () -> slice(type, place)));
    }
    if (type.equals(SCALAR)) {
      choices.add(() -> new Tree.Count(foreign(new Type(axis(), axis()), place)));
    }
    return choices;
  }

  private List<Supplier<Tree>> textbook(Type type, Place place) {
    Ring ring = place.ring;
    List<Supplier<Tree>> choices = new ArrayList<>();
    List<Tree.Operator> operators =
        new ArrayList<>(List.of(Tree.Operator.PLUS, Tree.Operator.ENTRYWISE));
    operators.addAll(ring.subtracts() ? List.of(Tree.Operator.MINUS) : List.of());
    operators.addAll(ring == Ring.REAL ? List.of(Tree.Operator.DIVIDE_ENTRYWISE) : List.of());
    choices.addAll(
        Collections.nCopies(
            4,
            () -> {
              List<Tree> operands = stretched(type, place);
              return new Tree.Infix(pick(operators), operands.get(0), operands.get(1));
            }));
    choices.add(() -> call(Tree.Function.TRANSPOSE, type.transposed(), place));
    choices.add(() -> new Tree.ColTop(draw(type, place), 1 + random.nextInt(2)));
    choices.add(() -> new Tree.Called(let(type, place)));
    if (type.cols == Axis.UNIT) {
      choices.add(() -> call(Tree.Function.DIAG, new Type(type.rows, type.rows), place));
    }
    if (type.equals(SCALAR)) {
      choices.add(
          () -> {
            int computed = random.nextInt(16);
            return new Tree.Literals(
                IntStream.range(0, 8)
                    .mapToObj(
                        item ->
                            item == computed
                                ? draw(SCALAR, place)
                                : new Tree.Scalar(random.nextInt(5) == 0 ? 0 : ring.sample(random)))
                    .toList());
          });
    }
    if (ring.zero == 0) {
      choices.addAll(Collections.nCopies(4, () -> reduction(type, place)));
    }
    if (ring.zero == 0 && ring != Ring.BOOL && ring != Ring.MAXMIN) {
      choices.addAll(Collections.nCopies(6, () -> everywhere(type, place)));
      choices.add(() -> new Tree.MapWithScalar(draw(type, place), settled(SCALAR, place)));
    }
    if (ring == Ring.REAL && type.equals(SCALAR)) {
      choices.addAll(
          Collections.nCopies(
              2,
              () -> new Tree.Norm(draw(new Type(axis(), axis()), place), 1 + random.nextInt(2))));
    }
    return choices;
  }

  /** Draws a tree of a type and one that stretches to it, in either order. */
  private List<Tree> stretched(Type type, Place place) {
    Type narrow =
        new Type(
            random.nextBoolean() ? type.rows : Axis.UNIT,
            random.nextBoolean() ? type.cols : Axis.UNIT);
    List<Tree> operands = new ArrayList<>(List.of(draw(type, place), draw(narrow, place)));
    Collections.shuffle(operands, random);
    return operands;
  }

  private Tree everywhere(Type type, Place place) {
    boolean comparable = (type.rows == Axis.K) == (type.cols == Axis.K);
    PositionFormula formula =
        pick(
            Stream.of(PositionFormula.values())
                .filter(each -> place.ring == Ring.REAL || !each.needsReal())
                .filter(each -> comparable || each != PositionFormula.DIAGONAL_STEP)
                .toList());
    return new Tree.Everywhere(
        formula, formula.arity() == 1 ? List.of(draw(type, place)) : stretched(type, place));
  }

  private Tree reduction(Type type, Place place) {
    String name =
        pick(place.ring == Ring.REAL ? List.of("MAX", "MIN", "MEAN") : List.of("MAX", "MIN"));
    Axis rows = type.rows == Axis.UNIT ? axis() : type.rows;
    Axis cols = type.cols == Axis.UNIT ? axis() : type.cols;
    if (type.equals(SCALAR)) {
      return call(Tree.Function.valueOf(name), new Type(rows, cols), place);
    } else if (type.rows == Axis.UNIT || type.cols == Axis.UNIT) {
      return call(
          Tree.Function.valueOf((type.cols == Axis.UNIT ? "ROW" : "COL") + name),
          new Type(rows, cols),
          place);
    }
    return call(
        Tree.Function.valueOf(pick(List.of("ROWARG", "COLARG")) + pick(List.of("MAX", "MIN"))),
        type,
        place);
  }

  private Tree control(Type type, Place place) {
    if (random.nextInt(3) == 0) {
      return new Tree.Branch(
          foreign(new Type(axis(), axis()), place), draw(type, place), draw(type, place));
    }
    String name = "H" + nextName++;
    String variable = random.nextBoolean() ? "each" : null;
    Axis rounds = pick(List.of(type.rows, Axis.M, Axis.K));
    Place inside =
        new Place(
            place.ring,
            place.depth,
            variable == null ? Map.of() : Map.of(variable, rounds),
            Oracle.extend(place.names, name, type));
    Tree step = new Tree.Infix(Tree.Operator.PLUS, new Tree.Named(name), draw(type, inside));
    return new Tree.Loop(name, settled(type, place), variable, rounds, step);
  }

  private Tree leaf(Type type, Place place) {
    List<Tree> choices = new ArrayList<>(leaves(type, place));
    leaves(type.transposed(), place).forEach(leaf -> choices.add(new Tree.Transpose(leaf)));
    if (type.rows == type.cols) {
      choices.add(new Tree.Eye(type.rows));
    }
    if (type.equals(SCALAR)) {
      choices.addAll(
          Collections.nCopies(
              4, new Tree.Scalar(random.nextInt(8) == 0 ? 0 : place.ring.sample(random))));
    }
    boolean isVector = type.rows == Axis.UNIT || type.cols == Axis.UNIT;
    if (!isVector && (choices.isEmpty() || random.nextInt(6) == 0)) {
      return times(
          leaf(new Type(type.rows, Axis.UNIT), place), leaf(new Type(Axis.UNIT, type.cols), place));
    }
    return pick(choices);
  }

  /** Returns the leaves of a type, each as often as it deserves to be drawn. */
  private List<Tree> leaves(Type type, Place place) {
    List<Tree> leaves = new ArrayList<>();
    for (String name : instance.names(place.ring, type.rows, type.cols)) {
      leaves.addAll(Collections.nCopies(3, new Tree.Stored(name)));
    }
    place.names.forEach(
        (name, known) ->
            leaves.addAll(Collections.nCopies(known.equals(type) ? 8 : 0, new Tree.Named(name))));
    if (type.cols == Axis.UNIT) {
      place.vectors.forEach(
          (name, axis) ->
              leaves.addAll(Collections.nCopies(axis == type.rows ? 8 : 0, new Tree.Vector(name))));
      leaves.add(new Tree.Ones(type.rows));
      if (language.includes(Example.Language.FULL)) {
        leaves.add(random.nextBoolean() ? unit(type.rows) : new Tree.Indices(type.rows));
      }
    }
    return leaves;
  }

  private Tree product(Type type, Axis inner, Place place) {
    return times(draw(new Type(type.rows, inner), place), draw(new Type(inner, type.cols), place));
  }

  private Tree both(Tree.Operator operator, Type type, Place place) {
    return new Tree.Infix(operator, draw(type, place), draw(type, place));
  }

  private Tree call(Tree.Function function, Type operand, Place place) {
    return new Tree.Call(function, draw(operand, place));
  }

  private Tree summation(Type type, Place place) {
    // Names repeat, so that one variable sometimes hides another.
    String name = "x" + random.nextInt(3);
    Axis axis = pick(List.of(type.rows, type.cols, axis()));
    Place inside =
        new Place(place.ring, place.depth, Oracle.extend(place.vectors, name, axis), place.names);
    return new Tree.Sum(name, axis, draw(type, inside));
  }

  private Tree.Let let(Type type, Place place) {
    String name = "H" + nextName++;
    Type named = random.nextBoolean() ? type : new Type(type.rows, axis());
    Place inside =
        new Place(place.ring, place.depth, place.vectors, Oracle.extend(place.names, name, named));
    return new Tree.Let(name, draw(named, place), draw(type, inside));
  }

  private Tree slice(Type type, Place place) {
    Tree.Unit row = type.rows == Axis.UNIT ? unit(axis()) : null;
    Tree.Unit col = type.cols == Axis.UNIT ? unit(axis()) : null;
    Type whole =
        new Type(row == null ? type.rows : row.axis(), col == null ? type.cols : col.axis());
    return new Tree.Slice(draw(whole, place), row, col);
  }

  private Tree.Foreign foreign(Type type, Place place) {
    Ring ring = pick(instance.rings());
    return new Tree.Foreign(
        ring, settled(type, new Place(ring, place.depth, place.vectors, Map.of())));
  }

  private Tree.Unit unit(Axis axis) {
    return new Tree.Unit(axis, random.nextInt(axis.count));
  }

  private static Tree times(Tree left, Tree right) {
    return new Tree.Infix(Tree.Operator.TIMES, left, right);
  }

  private Axis axis() {
    return pick(AXES);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
