package io.matlang.internal.plan.product;

/** What a plan is made cheap for. */
public enum Purpose {
  /** Databases refuse joins of some sixty tables, and plan slowly long before that. */
  EVALUATION(10),
  /** The change to a join has a term for each subset of the inputs that changed. */
  MAINTENANCE(4);

  private final int maxJoined;

  Purpose(int maxJoined) {
    this.maxJoined = maxJoined;
  }

  int maxJoined() {
    return maxJoined;
  }
}
