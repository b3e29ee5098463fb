package io.matlang.semiring;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * A commutative semiring, given by the SQL operators that compute in it.
 *
 * <p>In Java a value is a {@link Double}, a {@link Long}, a {@link Boolean} or a {@link
 * BigDecimal}, by the domain.
 *
 * @param name what follows {@code OVER}, and the name of the function that converts to it
 * @param signed whether values may be negative
 * @param zero the value of an absent entry; an infinity if every finite value is an entry
 * @param one the neutral value of multiplication
 */
public record Semiring(
    String name,
    Domain domain,
    boolean signed,
    Addition addition,
    Multiplication multiplication,
    double zero,
    double one) {

  /** The SQL type of the values. */
  public enum Domain {
    DOUBLE,
    BIGINT,
    BOOLEAN,
    /** Exact decimals. A result that a database cannot hold is an error, and is never rounded. */
    DECIMAL
  }

  /** The SQL aggregate that adds. */
  public enum Addition {
    SUM,
    MIN,
    MAX
  }

  /** The SQL operator that multiplies. */
  public enum Multiplication {
    TIMES,
    PLUS,
    LEAST,
    GREATEST
  }

  public static final Semiring REAL =
      new Semiring("real", Domain.DOUBLE, true, Addition.SUM, Multiplication.TIMES, 0, 1);
  public static final Semiring INT =
      new Semiring("int", Domain.BIGINT, true, Addition.SUM, Multiplication.TIMES, 0, 1);
  public static final Semiring NAT =
      new Semiring("nat", Domain.BIGINT, false, Addition.SUM, Multiplication.TIMES, 0, 1);
  public static final Semiring BOOL =
      new Semiring("bool", Domain.BOOLEAN, false, Addition.MAX, Multiplication.LEAST, 0, 1);
  public static final Semiring MINPLUS =
      new Semiring(
          "minplus",
          Domain.DOUBLE,
          true,
          Addition.MIN,
          Multiplication.PLUS,
          Double.POSITIVE_INFINITY,
          0);
  public static final Semiring MAXPLUS =
      new Semiring(
          "maxplus",
          Domain.DOUBLE,
          true,
          Addition.MAX,
          Multiplication.PLUS,
          Double.NEGATIVE_INFINITY,
          0);
  public static final Semiring MAXTIMES =
      new Semiring("maxtimes", Domain.DOUBLE, false, Addition.MAX, Multiplication.TIMES, 0, 1);
  public static final Semiring MAXMIN =
      new Semiring(
          "maxmin", Domain.DOUBLE, false, Addition.MAX, Multiplication.LEAST, 0, Double.MAX_VALUE);

  public static final Semiring DECIMAL =
      new Semiring("decimal", Domain.DECIMAL, true, Addition.SUM, Multiplication.TIMES, 0, 1);

  public Semiring {
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException("a semiring's name is a lower-case word: " + name);
    }
    if ((zero != 0 && !Double.isInfinite(zero)) || !Double.isFinite(one) || zero == one) {
      throw new IllegalArgumentException(
          name + ": zero must be 0 or infinite, and one must be another, finite value");
    }
  }

  /** Returns the built-in semirings, then those of every {@link SemiringProvider}. */
  public static List<Semiring> all() {
    return Registry.ALL;
  }

  /** Finds a semiring by its name, in any letter case. */
  public static Optional<Semiring> named(String name) {
    return all().stream().filter(semiring -> semiring.name.equalsIgnoreCase(name)).findFirst();
  }

  /** Whether {@code a + a = a}. */
  public boolean isIdempotent() {
    return addition != Addition.SUM;
  }

  /** Whether every value has a negative, so that sums can cancel. */
  public boolean hasSubtraction() {
    return addition == Addition.SUM && signed;
  }

  /** Whether a sum is rounded, and so depends on the order of its terms. */
  public boolean roundsSums() {
    return addition == Addition.SUM && domain == Domain.DOUBLE;
  }

  /** Whether a product of two entries can be zero, by underflow. */
  public boolean canUnderflow() {
    return domain == Domain.DOUBLE && multiplication == Multiplication.TIMES && zero == 0;
  }

  /** Returns the one, as a Java value of this semiring. */
  public Object oneValue() {
    return switch (domain) {
      case DOUBLE -> Double.valueOf(one);
      case BIGINT -> Long.valueOf((long) one);
      case BOOLEAN -> true;
      case DECIMAL -> one == (long) one ? BigDecimal.valueOf((long) one) : BigDecimal.valueOf(one);
    };
  }

  /** Whether a Java value of this semiring stands for an absent entry. */
  public boolean isZero(Object value) {
    if (value instanceof BigDecimal decimal) {
      return zero == 0 && decimal.signum() == 0;
    }
    return value instanceof Number number ? number.doubleValue() == zero : !(Boolean) value;
  }

  @Override
  public String toString() {
    return name;
  }

  private static final class Registry {
    static final List<Semiring> ALL = load();

    private static List<Semiring> load() {
      List<Semiring> all =
          new ArrayList<>(
              List.of(REAL, INT, NAT, BOOL, MINPLUS, MAXPLUS, MAXTIMES, MAXMIN, DECIMAL));
      ServiceLoader.load(SemiringProvider.class, Semiring.class.getClassLoader())
          .forEach(provider -> all.addAll(provider.semirings()));
      return List.copyOf(all);
    }
  }
}
