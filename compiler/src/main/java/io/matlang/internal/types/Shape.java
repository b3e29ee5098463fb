package io.matlang.internal.types;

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

  @Override
  public String toString() {
    return "(" + rows + " × " + cols + ")";
  }
}
