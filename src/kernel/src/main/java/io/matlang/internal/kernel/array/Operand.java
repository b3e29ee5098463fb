package io.matlang.internal.kernel.array;

import com.google.common.primitives.Ints;
import io.matlang.internal.plan.Operation;
import java.util.Arrays;

/** A tensor in a join, with the variable of each of its keys. */
public final class Operand {
  private final Tensor tensor;
  private final int[] variables;
  private final Operation.Role role;
  private final long scope;

  public Operand(Tensor tensor, int[] variables, Operation.Role role) {
    boolean valued = role == Operation.Role.FACTOR || role == Operation.Role.DIVISOR;
    this.tensor = valued ? tensor : tensor.withoutValues();
    this.variables = variables;
    this.role = role;
    this.scope = scope(variables);
  }

  static Operand factor(Tensor tensor, int... variables) {
    return new Operand(tensor, variables, Operation.Role.FACTOR);
  }

  /** Returns a set of variables, with a bit for each. */
  static long scope(int... variables) {
    long scope = 0;
    for (int variable : variables) {
      scope |= variable == Operation.NO_KEY ? 0 : 1L << variable;
    }
    return scope;
  }

  Tensor tensor() {
    return tensor;
  }

  Structure structure() {
    return tensor.structure();
  }

  int size() {
    return tensor.size();
  }

  int[] variables() {
    return variables;
  }

  Operation.Role role() {
    return role;
  }

  long scope() {
    return scope;
  }

  boolean isPositive() {
    return role != Operation.Role.ABSENT;
  }

  boolean isWithin(long variableSet) {
    return (scope & ~variableSet) == 0;
  }

  /** Returns the position of the first key that stands for a variable, or -1. */
  int key(int variable) {
    return Ints.indexOf(variables, variable);
  }

  int[] keys(int... wanted) {
    int[] keys = new int[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      keys[i] = key(wanted[i]);
    }
    return keys;
  }

  Operand asMask() {
    return isPositive() ? new Operand(tensor, variables, Operation.Role.MASK) : this;
  }

  /** Returns the same operand with no variable twice, which for a matrix is its diagonal. */
  Operand withDistinctVariables() {
    if (Long.bitCount(scope) == variables.length) {
      return this;
    }
    int[][] columns = structure().columns();
    int[] firsts = keys(variables);
    Tensor diagonal =
        tensor.filter(
            entry -> {
              for (int key = 0; key < firsts.length; key++) {
                if (columns[key][entry] != columns[firsts[key]][entry]) {
                  return false;
                }
              }
              return true;
            });
    int[] distinct = Arrays.stream(variables).distinct().toArray();
    Structure narrow = Tuples.of(diagonal.structure(), keys(distinct)).sortDistinct().structure();
    return new Operand(new Tensor(narrow, diagonal.values()), distinct, role);
  }
}
