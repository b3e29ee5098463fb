package io.matlang;

import java.util.OptionalLong;

/** Hears what a statement has to say besides its result, on the thread that runs it. */
public interface Listener {
  /** Ignores everything. */
  Listener SILENT = new Listener() {};

  /** Reports something that is allowed but may not be meant. */
  default void warning(String message) {}

  /**
   * Reports how far a load or a loop has come.
   *
   * @param total what {@code done} will reach, unless that is unknown
   */
  default void progress(String task, long done, OptionalLong total) {}

  /** Reports that a task has ended, well or badly. */
  default void finished(String task) {}
}
