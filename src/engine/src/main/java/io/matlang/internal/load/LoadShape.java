package io.matlang.internal.load;

import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import java.util.Optional;

/** Reconciles the shape in a {@code LOAD} statement, if it has one, with that of its file. */
record LoadShape(Statement.Load statement, Scope scope, LoadedKeys loaded) {
  MatrixReader.Expected expected() {
    if (statement.shape().isEmpty()) {
      return MatrixReader.Expected.ANY;
    }
    Expression cols = statement.shape().get(1);
    return newName(cols).isEmpty() && scope.size(cols).isUnit()
        ? MatrixReader.Expected.VECTOR
        : MatrixReader.Expected.MATRIX;
  }

  Incoming read(MatrixFile file) {
    boolean named = file.options().has(Option.SIZES);
    SizePool pool =
        new SizePool(name -> scope.declarations().size(name).filter(unused -> named), loaded);
    if (statement.shape().isEmpty()) {
      String matrix = statement.name().text();
      return new ImpliedShape(matrix, matrix + "_", pool).read(file);
    }
    if (named) {
      throw file.place().invalid("the statement has a shape, so the option sizes does not apply");
    }
    return new Incoming(file, side(file, Side.ROW, pool), side(file, Side.COL, pool), pool, null);
  }

  private Labels side(MatrixFile file, Side side, SizePool pool) {
    Expression written = statement.shape().get(side.of(0, 1));
    Labels labels =
        newName(written)
            .map(name -> pool.named(name, file, side))
            .orElseGet(() -> new Labels.Of(scope.size(written)));
    return pool.fit(labels, file, side, written.span());
  }

  private Optional<String> newName(Expression size) {
    return size instanceof Expression.Reference reference
        ? Optional.of(reference.name().text())
            .filter(name -> !scope.binds(name) && scope.declarations().size(name).isEmpty())
        : Optional.empty();
  }
}
