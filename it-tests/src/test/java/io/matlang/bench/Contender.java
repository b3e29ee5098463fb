package io.matlang.bench;

/** One way to do the work that a {@link Race} times. */
interface Contender {
  /**
   * Does the work once.
   *
   * @return what all contenders must agree on; {@link Digest#NONE} if there is nothing to compare
   */
  Digest run(Deadline deadline) throws Exception;

  /** Prepares the next run, outside the measured time. */
  default void reset() throws Exception {}

  /** Thrown by a contender that has checked the data and found that its plan does not fit them. */
  final class NotApplicable extends RuntimeException {}
}
