package io.matlang.internal.load;

import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.syntax.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the sizes of a file that no statement gives a shape.
 *
 * @param prefix what the names of new sizes start with, unless the option {@code sizes} gives them
 */
record ImpliedShape(String matrix, String prefix, SizePool pool) {
  /** The size that the rows and columns of an edge list share. */
  static final String NODE = "node";

  Incoming read(MatrixFile file) {
    Labels rows = side(file, Side.ROW);
    Labels cols = side(file, Side.COL);
    boolean guessed =
        rows.equals(cols)
            && !rows.isNumbered()
            && !file.options().has(Option.SIZES)
            && file.sides().relation() != Sides.Relation.SAME;
    return new Incoming(
        file,
        rows,
        cols,
        pool,
        guessed
            ? new SharingCheck(file, ownName(file, Side.ROW) + "," + ownName(file, Side.COL))
            : null);
  }

  private Labels side(MatrixFile file, Side side) {
    if (file.lacks(side)) {
      return Labels.UNIT;
    }
    Optional<List<String>> given =
        file.options().get(Option.SIZES).map(names -> List.of(names.split(" *, *")));
    if (given.isPresent()) {
      String name = side.of(given.get().get(0), given.get().get(given.get().size() - 1));
      return pool.fit(pool.named(name, file, side), file, side, Span.NONE);
    }
    if (file.count(side).isPresent()) {
      return Labels.upTo(file.count(side).getAsLong());
    }
    boolean apart =
        file.sides().relation() == Sides.Relation.DIFFERENT
            && !file.lacks(side.of(Side.COL, Side.ROW));
    return pool.named(apart ? ownName(file, side) : prefix + NODE, file, side);
  }

  /** Returns a name for a size that one side has to itself. */
  private String ownName(MatrixFile file, Side side) {
    Sides sides = file.sides();
    boolean named =
        Stream.of(sides.rows(), sides.cols())
            .noneMatch(noun -> noun.isEmpty() || noun.equalsIgnoreCase(matrix));
    return named ? prefix + side.of(sides.rows(), sides.cols()) : matrix + side.of("_row", "_col");
  }
}
