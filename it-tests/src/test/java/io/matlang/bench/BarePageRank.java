package io.matlang.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;

/** PageRank of a file of edges between 1 and n, as one would write it by hand with EJML. */
final class BarePageRank {
  private static final double DAMPING = 0.85;
  private static final double TOLERANCE = 1e-10;

  private BarePageRank() {}

  /** Takes the file and n, and prints the first vertex's rank. */
  public static void main(String[] arguments) throws IOException {
    int nodes = Integer.parseInt(arguments[1]);
    DMatrixSparseTriplet edges = new DMatrixSparseTriplet(nodes, nodes, 1 << 16);
    double[] degrees = new double[nodes];
    try (BufferedReader lines = Files.newBufferedReader(Path.of(arguments[0]))) {
      for (String line; (line = lines.readLine()) != null; ) {
        String[] ends = line.split("\t");
        int from = Integer.parseInt(ends[0]) - 1;
        edges.addItem(Integer.parseInt(ends[1]) - 1, from, 1);
        degrees[from]++;
      }
    }
    DMatrixSparseCSC into = DConvertMatrixStruct.convert(edges, (DMatrixSparseCSC) null);
    double[] ranks = new double[nodes];
    Arrays.fill(ranks, 1.0 / nodes);
    double[] shares = new double[nodes];
    double[] received = new double[nodes];
    for (double change = 1; change > TOLERANCE; ) {
      double stranded = 0;
      for (int i = 0; i < nodes; i++) {
        shares[i] = degrees[i] == 0 ? 0 : ranks[i] / degrees[i];
        stranded += degrees[i] == 0 ? ranks[i] : 0;
      }
      MatrixVectorMult_DSCC.mult(into, shares, 0, received, 0);
      change = 0;
      for (int i = 0; i < nodes; i++) {
        double rank = DAMPING * (received[i] + stranded / nodes) + (1 - DAMPING) / nodes;
        change += Math.abs(rank - ranks[i]);
        ranks[i] = rank;
      }
    }
    System.out.println(ranks[0]);
  }
}
