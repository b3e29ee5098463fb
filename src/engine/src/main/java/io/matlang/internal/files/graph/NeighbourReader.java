package io.matlang.internal.files.graph;

import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Reads lines of a vertex and then its neighbours. */
final class NeighbourReader extends NetworkxReader {
  private String vertex = "";
  private Iterator<String> neighbours = Collections.emptyIterator();

  NeighbourReader(FileInput input, Semiring semiring, ReadOptions options) {
    super(input, semiring, options);
  }

  @Override
  protected boolean advance() {
    if (!neighbours.hasNext()) {
      List<String> parts = nextParts();
      if (parts == null) {
        return false;
      }
      if (parts.isEmpty()) {
        throw expected("vertex neighbours", parts);
      }
      neighbours = parts.iterator();
      vertex = vertex(neighbours.next().replaceFirst("(?<=.):$", ""));
    }
    if (neighbours.hasNext()) {
      set(vertex, vertex(neighbours.next()), values.one());
    } else {
      setVertex(vertex);
    }
    return true;
  }
}
