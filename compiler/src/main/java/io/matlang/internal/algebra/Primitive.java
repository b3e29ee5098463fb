package io.matlang.internal.algebra;

/**
 * An operation that databases spell differently. In a template, {@code {0}} is the first operand.
 */
public enum Primitive {
  /** A written double, which must not be read as a decimal. */
  REAL_LITERAL,
  TO_REAL,
  /** Casts an integer that is known to fit 64 bits. */
  WIDEN,
  /** Casts a whole number to 64 bits, and fails if it does not fit. */
  TO_INTEGER,
  /** Casts a number that is known to fit the type of decimals. */
  AS_DECIMAL,
  /** Casts any number to a decimal, and fails if that would round it. */
  TO_DECIMAL,
  /** The same for a parameter. */
  DECIMAL_PARAMETER,
  /** Gives a sum of decimals their type. */
  DECIMAL_TOTAL,
  /** Multiplies decimals, and fails if that would round. It may repeat each operand five times. */
  DECIMAL_TIMES,
  BOOLEAN_PARAMETER,
  UUID_PARAMETER,
  /** Gives the {@code SUM} of doubles their type. */
  REAL_TOTAL,
  /**
   * Fails on a {@code SUM} that is NULL in place of NaN, which a later sum would skip. It is not
   * needed where there is NaN.
   */
  NOT_NAN,
  /** Two doubles added apart from {@code SUM}. It is not needed where that adds them as doubles. */
  REAL_PAIR,
  /** Gives the {@code SUM} of integers their type, and fails if it does not fit. */
  INTEGER_TOTAL,
  /** A count of rows, as a value of a semiring of integers. */
  COUNTED,
  /** Lets arithmetic on a row's number go below zero. It is not needed where that has a sign. */
  SIGNED,
  /** Turns -0 into 0. It is not needed where the two are equal. */
  UNSIGN_ZERO,
  /** Of two integers, with the sign of the first. */
  REMAINDER,
  LEAST,
  GREATEST,
  /** A condition on two inputs that is best tested once they are joined. */
  AFTER_JOIN,
  /**
   * Holds whatever a condition is, and makes the planner expect few rows. It is not needed where a
   * high estimate does not start a compiler that takes longer than the query.
   */
  UNDERESTIMATE,
  /** A text or a UUID in a form that sorts by its characters' codes. */
  IN_CODE_ORDER,
  /** Whether a stored double is infinite or NaN. It is not needed where none can be. */
  IS_NOT_FINITE,
  /** The same for a decimal. */
  IS_NO_DECIMAL,
  /** Whether arithmetic overflowed. It is not needed where that is an error already. */
  REAL_OVERFLOWED,
  INTEGER_OVERFLOWED,
  /** Fails with the message {@code {0}}. The number {@code {1}} keeps it from being precomputed. */
  FAIL,
  /** These give zero on underflow. They are not needed where the plain operators do. */
  CAREFUL_TIMES,
  CAREFUL_DIVIDE,
  CAREFUL_POWER;

  /** Starts the message of {@link #FAIL}, so that it can be found in what the database says. */
  public static final String FAILURE_MARK = "matlang: ";

  /** Ends such a message if it has more than small letters and spaces. */
  public static final String FAILURE_END = "~";
}
