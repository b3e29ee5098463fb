package io.matlang.semiring;

import java.util.List;

/** Supplies more semirings, through {@link java.util.ServiceLoader}. */
public interface SemiringProvider {
  List<Semiring> semirings();
}
