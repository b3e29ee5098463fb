package io.matlang.bench;

import java.util.Locale;

/** Work that matlang does in memory, and that {@link JobPeer} does with EJML. */
enum Job {
  PAGERANK(Workload.PAGERANK.program().replace("repeat 20", "repeat " + Job.ROUNDS)),
  SHORTEST_PATHS(Workload.SSSP.program()),
  COMPONENTS(
      """
      link := minplus(pattern(A) + pattern(A'));
      lowest := minplus(indices(n));
      repeat { lowest := lowest + link * lowest; } until stable(lowest);
      lowest
      """),
  CONJUGATE_GRADIENTS(
      """
      S := A + A';
      h := diag(map(x -> 1 / sqrt(x), rowsum(S)));
      M := eye(n) - 0.9 * h * S * h;
      x := 0 * v; r := v; p := v; size := v' * v;
      repeat %d {
        q := M * p;
        step := size / (p' * q);
        x := x + step * p;
        r := r - step * q;
        next := r' * r;
        p := r + next / size * p;
        size := next;
      }
      x
      """
          .formatted(Job.ROUNDS)),
  TRIANGLES(Workload.TRIANGLES.program()),
  PRODUCT(Workload.PRODUCT.program());

  static final int ROUNDS = 50;

  private final String program;

  Job(String program) {
    this.program = program;
  }

  String program() {
    return program;
  }

  boolean loops() {
    return program.contains("repeat");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
