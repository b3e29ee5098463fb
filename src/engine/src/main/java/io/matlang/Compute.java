package io.matlang;

/** Where loops, products and solvers do their work. */
public enum Compute {
  /** Wherever it is expected to be faster. Plans that take linear time stay in the database. */
  AUTO,
  /** As SQL. Only a solver's decomposition, and its vectors, are in memory. */
  DATABASE,
  /**
   * In this process, once the inputs are fetched. What does not fit runs as SQL, with a warning.
   */
  MEMORY;

  /** Finds a choice by its name, in any letter case. */
  public static Compute named(String name) {
    for (Compute compute : values()) {
      if (compute.name().equalsIgnoreCase(name)) {
        return compute;
      }
    }
    throw new IllegalArgumentException("'" + name + "' is none of auto, database and memory");
  }
}
