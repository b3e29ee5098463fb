package io.matlang.internal.types;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/** The sizes of a matrix. */
public record Shape(Size rows, Size cols) {
  public static final Shape SCALAR = new Shape(Size.UNIT, Size.UNIT);

  public Shape transposed() {
    return new Shape(cols, rows);
  }

  public boolean isScalar() {
    return equals(SCALAR);
  }

  public boolean isSquare() {
    return rows.equals(cols);
  }

  /**
   * Whether it is another shape, or a column, a row or a scalar that can be repeated to fill that.
   */
  public boolean stretchesTo(Shape other) {
    return (rows.isUnit() || rows.equals(other.rows)) && (cols.isUnit() || cols.equals(other.cols));
  }

  /** Returns the one of some shapes that all stretch to, if there is one. */
  static Optional<Shape> widest(Collection<Shape> shapes) {
    return Stream.concat(shapes.stream(), Stream.of(SCALAR))
        .filter(wide -> shapes.stream().allMatch(shape -> shape.stretchesTo(wide)))
        .findFirst();
  }

  @Override
  public String toString() {
    return "(" + rows + " × " + cols + ")";
  }
}
