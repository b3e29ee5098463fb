package io.matlang.internal.dialect.mysql;

import io.matlang.internal.algebra.Primitive;
import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.mariadb.MariaDbQueries;
import org.jspecify.annotations.Nullable;

/** Queries in MySQL. */
final class MySqlQueries extends MariaDbQueries {
  MySqlQueries(Dialect dialect) {
    super(dialect);
  }

  @Override
  protected @Nullable String spell(Primitive primitive) {
    return super.spell(primitive == Primitive.SIGNED ? Primitive.WIDEN : primitive);
  }

  /**
   * Ordering merged joins can take MySQL minutes. And it precomputes a merged constant, which then
   * is not NULL where a left join found nothing.
   */
  @Override
  public boolean mergesWell() {
    return false;
  }
}
