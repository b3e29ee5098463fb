package io.matlang.internal.dialect;

import io.matlang.internal.types.Binding;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a column of arrays is read. */
public class ArraySyntax extends DialectPart {
  private static final Pattern NUMBERS =
      Pattern.compile("(?i)int|float|double|real|numeric|decimal");

  /**
   * An array's elements as rows.
   *
   * @param join what to add to the {@code FROM} that has the array
   * @param index counts from 1
   */
  public record Elements(String join, String index, String value) {}

  public ArraySyntax(Dialect dialect) {
    super(dialect);
  }

  /**
   * Returns the conversion of a column to an array that the other methods take, or nothing if its
   * type holds no arrays of numbers.
   */
  public Optional<String> conversion(String typeName, Semiring.Domain domain) {
    return Optional.of(Binding.Field.AS_IT_IS)
        .filter(unused -> typeName.matches("(?i).*(array|\\]).*") && holdsNumbers(typeName));
  }

  /** Returns the conversion of a column whose type is not known. */
  public String blindConversion(Semiring.Domain domain) {
    return Binding.Field.AS_IT_IS;
  }

  protected static boolean holdsNumbers(String typeName) {
    return NUMBERS.matcher(typeName).find()
        && !typeName.matches("(?i).*(interval|point|struct|row\\().*");
  }

  public String length(String array) {
    return "CARDINALITY(" + array + ")";
  }

  /** Returns the condition that an array is neither NULL nor so many numbers. */
  public String isMisshapen(String array, long length) {
    return length(array) + " <> " + length;
  }

  public Elements elements(String array, Binding.Array layout) {
    return new Elements(
        " CROSS JOIN UNNEST(%s) WITH ORDINALITY AS item (val, place)".formatted(array),
        "item.place",
        "item.val");
  }

  /** Whether {@link #element} takes constant time. */
  public boolean isAddressable() {
    return true;
  }

  /** Returns one element, counted from 1, of an array in the rows that {@link #settled} gives. */
  public String element(String array, long index) {
    return array + "[" + index + "]";
  }

  /**
   * Returns a query for some keys and an array, in which the array is ready to be read many times.
   */
  public String settled(String rows, List<String> keys, String array) {
    return rows;
  }
}
