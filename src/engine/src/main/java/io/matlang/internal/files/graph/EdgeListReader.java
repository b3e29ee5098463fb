package io.matlang.internal.files.graph;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.List;

/** Reads lines such as {@code a b {'weight': 0.5}}. */
final class EdgeListReader extends NetworkxReader {
  EdgeListReader(FileInput input, Semiring semiring, ReadOptions options) {
    super(input, semiring, options);
  }

  @Override
  protected boolean advance() {
    List<String> parts = nextParts();
    if (parts == null) {
      return false;
    }
    if (parts.size() != 3) {
      throw expected("from to {attributes}", parts);
    }
    set(vertex(parts.get(0)), vertex(parts.get(1)), weigh(parts.get(2)));
    return true;
  }
}
