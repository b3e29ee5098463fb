package io.matlang.internal.files.graph;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.List;

/** Reads a vertex and its degree, and then a line for each neighbour with the edge's attributes. */
final class MultilineReader extends NetworkxReader {
  private String vertex = "";
  private long neighboursLeft;

  MultilineReader(FileInput input, Semiring semiring, ReadOptions options) {
    super(input, semiring, options);
  }

  @Override
  protected boolean advance() {
    List<String> parts = nextParts();
    if (parts == null) {
      if (neighboursLeft > 0) {
        throw place().invalid("the file ends before the last neighbour of " + Place.quote(vertex));
      }
      return false;
    }
    if (neighboursLeft > 0) {
      if (parts.size() != 2) {
        throw expected("neighbour {attributes}", parts);
      }
      neighboursLeft--;
      set(vertex, vertex(parts.get(0)), weigh(parts.get(1)));
    } else {
      if (parts.size() != 2 || !parts.get(1).matches("\\d{1,18}")) {
        throw expected("vertex degree", parts);
      }
      vertex = vertex(parts.get(0));
      neighboursLeft = Long.parseLong(parts.get(1));
      setVertex(vertex);
    }
    return true;
  }
}
