package io.matlang.bench;

import com.google.common.collect.ImmutableSet;
import java.util.Locale;

/** The expressions that are timed. Each has a file of hand-written SQL under its own name. */
enum Workload {
  AV("A * v", Trait.FREE_CONNEX),
  AAV("A * A * v", Trait.FREE_CONNEX),
  AAAV("A * A * A * v", Trait.FREE_CONNEX),
  SCALE("A .* (u * v')", Trait.FREE_CONNEX, Trait.LARGE_RESULT),
  BILINEAR("u' * A * v", Trait.FREE_CONNEX),
  TOTAL("sum(A * B)", Trait.FREE_CONNEX),
  PRODUCT("A * B", Trait.LARGE_RESULT),
  GRAM("T' * T"),
  CHAIN("T * W * A * Z"),
  MASK("mask(A * A, A)"),
  TRIANGLES("sum(A .* (A * A))"),
  ADD("A + B", Trait.LARGE_RESULT),
  PAGERANK(
      """
      P := diag(map(x -> 1 / x, rowsum(A))) * A;
      r := ones(n) / $n;
      repeat 20 { r := 0.85 * (P' * r) + 0.15 / $n * ones(n); }
      r
      """),
  SSSP(
      """
      d := minplus(unit(n, $source));
      repeat { d := d + D' * d; } until stable(d);
      d
      """);

  /** What sets a workload apart. */
  enum Trait {
    FREE_CONNEX,
    /** The result is streamed, since a driver that buffers it might not fit in the heap. */
    LARGE_RESULT
  }

  private final String program;
  private final ImmutableSet<Trait> traits;

  Workload(String program, Trait... traits) {
    this.program = program;
    this.traits = ImmutableSet.copyOf(traits);
  }

  /** Returns the text, with the gaps that {@link Dataset#fillIn} fills. */
  String program() {
    return program;
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Returns what a table calls it. */
  String label() {
    return program.contains("\n") ? toString() : "`" + program + "`";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
