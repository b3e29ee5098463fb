package io.matlang.internal.catalog;

import java.util.function.Supplier;

/** The schema that was read last, shared by sessions so that a new one need not read it again. */
public final class SchemaCache {
  private volatile Schema last = Schema.EMPTY;

  Schema get(String revision, Supplier<Schema> read) {
    Schema known = last;
    if (!known.revision().equals(revision)) {
      known = read.get();
      last = known;
    }
    return known;
  }
}
