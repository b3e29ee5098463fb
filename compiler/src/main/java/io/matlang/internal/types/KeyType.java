package io.matlang.internal.types;

/** What the keys of a size are, as far as literals and ordering depend on it. */
public enum KeyType {
  INTEGER,
  TEXT,
  UUID,
  /** Any other type, or one that is unknown because there is no connection. */
  OTHER
}
