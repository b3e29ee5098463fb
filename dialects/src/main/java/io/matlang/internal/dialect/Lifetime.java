package io.matlang.internal.dialect;

/** How long a temporary table is needed. */
public enum Lifetime {
  /** Until it is dropped or the connection closes. */
  SESSION,
  /** No longer than the open transaction, which dropping it must not commit. */
  TRANSACTION
}
