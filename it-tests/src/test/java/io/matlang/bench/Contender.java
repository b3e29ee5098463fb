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

  /** Thrown by a contender that is not made for these data. The message goes in its table cell. */
  final class GaveUp extends RuntimeException {
    GaveUp(String reason) {
      super(reason);
    }
  }
}
