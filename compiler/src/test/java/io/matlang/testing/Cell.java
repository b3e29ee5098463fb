package io.matlang.testing;

/** An entry of a result, with the keys and the value in the types of the Java API. */
public record Cell(Object row, Object col, Object value) {
  @Override
  public String toString() {
    return "(" + row + ", " + col + ", " + value + ")";
  }
}
