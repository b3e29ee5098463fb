package io.matlang.internal.load;

import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Expression;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Size;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reconciles the shape in a {@code LOAD} statement, if it has one, with that of its file. */
record LoadShape(Statement.Load statement, Scope scope) {
  MatrixReader.Expected expected() {
    if (statement.shape().isEmpty()) {
      return MatrixReader.Expected.ANY;
    }
    Expression cols = statement.shape().get(1);
    return newName(cols).isEmpty() && scope.size(cols).isUnit()
        ? MatrixReader.Expected.VECTOR
        : MatrixReader.Expected.MATRIX;
  }

  Pending read(MatrixFile file, Progress.Watcher watcher) {
    Layout layout = file.layout();
    if (statement.shape().isEmpty() && layout instanceof Layout.Numbered size) {
      return Pending.read(file, Labels.upTo(size.rows()), Labels.upTo(size.cols()), watcher);
    } else if (statement.shape().isEmpty()) {
      Labels keys = new Labels.New(statement.name().text() + "_node");
      boolean vector = layout.equals(new Layout.Labelled(true));
      return Pending.read(file, keys, vector ? Labels.UNIT : keys, watcher);
    }
    Map<String, Labels> declared = new HashMap<>();
    return Pending.read(file, side(file, 0, declared), side(file, 1, declared), watcher);
  }

  /** Resolves the rows, at 0, or the columns. */
  private Labels side(MatrixFile file, int side, Map<String, Labels> declared) {
    Expression written = statement.shape().get(side);
    OptionalLong inFile =
        file.layout() instanceof Layout.Numbered size
            ? OptionalLong.of(side == 0 ? size.rows() : size.cols())
            : OptionalLong.empty();
    Labels labels =
        newName(written)
            .map(name -> declared.computeIfAbsent(name, unused -> declare(name, inFile)))
            .orElseGet(() -> new Labels.Of(scope.size(written)));
    if (labels instanceof Labels.Of known
        && known.isNumbered()
        && inFile.isPresent()
        && !known.size().knownCount().equals(inFile)) {
      throw Diagnostic.type(
              "%s has %d %s, not %d"
                  .formatted(
                      file.name(),
                      inFile.getAsLong(),
                      side == 0 ? "rows" : "columns",
                      known.size().knownCount().orElseThrow()),
              written.span())
          .help("name a new size here, or leave the shape out")
          .error();
    }
    return labels;
  }

  private static Labels declare(String name, OptionalLong count) {
    return count.isPresent()
        ? new Labels.Of(new Size.Numbered(name, count.getAsLong()))
        : new Labels.New(name);
  }

  private Optional<String> newName(Expression size) {
    return size instanceof Expression.Reference reference
        ? Optional.of(reference.name().text())
            .filter(name -> !scope.binds(name) && scope.declarations().size(name).isEmpty())
        : Optional.empty();
  }
}
