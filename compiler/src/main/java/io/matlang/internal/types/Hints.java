package io.matlang.internal.types;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Our spelling of what a user of NumPy, MATLAB or R would try. */
final class Hints {
  private static final Map<String, String> BY_NAME =
      byName(
"""
t ctranspose: the transpose is A' or transpose(A)
dot matmul mtimes inner vdot: the product is A * B, and of two columns u' * v
crossprod: write A' * B
outer tcrossprod: write u * v'
size shape dim length len numel: the counts are rows(A) and cols(A)
nrow nrows: write rows(A)
ncol ncols: write cols(A)
zeros zeros_like: write 0 * ones(n) for a column, 0 * ones(n) * ones(m)' for a matrix, or 0 * A
ones_like full repmat tile rep: a column, a row or a 1×1 stretches by itself, as in A + 1; or write ones(n) * ones(m)'
identity speye: write eye(n)
array asarray matrix c: write [[1, 2], [3, 4]] for a matrix, and [1, 2, 3] for a column
arange seq seq_len linspace range: indices(n) is the column 1, 2, ..., n
rowsums: write rowsum(A)
colsums: write colsum(A)
rowmeans: write rowmean(A)
colmeans: write colmean(A)
average avg: write mean(A), rowmean(A) or colmean(A)
var std sd stdev: the columns' variances are colsum((X - colmean(X)) .^ 2) / (rows(X) - 1)
scale zscore: write standardize(X)
argmax: write rowargmax(A) or colargmax(A)
argmin: write rowargmin(A) or colargmin(A)
amax maximum pmax: write max(A), rowmax(A), colmax(A), or max(A, B) for each position
amin minimum pmin: write min(A), rowmin(A), colmin(A), or min(A, B) for each position
clip clamp: write min(max(A, low), high)
relu: write max(A, 0)
where ifelse: write apply((a, b) -> if(a > 0, a, b), A, B)
sapply arrayfun vectorize: write apply(x -> ..., A)
multiply times hadamard: write A .* B
divide rdivide: write A ./ B
power square: write A .^ 2
matrix_power mpower: write A^3
ln: write log(A)
log2 log10: write log(A) / log(2), or with 10
ceiling: write ceil(A)
absolute fabs: write abs(A)
expit logistic plogis: write sigmoid(A)
softmax: write E := exp(A - rowmax(A)); E ./ rowsum(E)
tr: write trace(A)
diagonal: write diag(A)
count_nonzero: write nnz(A)
cumsum: write tril(ones(n) * ones(n)') * v
random runif uniform randn rnorm: rand(n, m, seed) is uniform between 0 and 1
""");

  private Hints() {}

  private static Map<String, String> byName(String table) {
    Map<String, String> hints = new HashMap<>();
    for (String line : table.lines().toList()) {
      int colon = line.indexOf(':');
      Splitter.on(' ')
          .split(line.substring(0, colon))
          .forEach(name -> hints.put(name, line.substring(colon + 2)));
    }
    return Map.copyOf(hints);
  }

  /** Returns the hint for a function that we do not have, by its name in lower case. */
  static Optional<String> forFunction(String keyword) {
    return Optional.ofNullable(BY_NAME.get(keyword));
  }

  /** Returns the hint for a call of one of our functions with the arguments of another system's. */
  static Optional<String> forArguments(String keyword) {
    return Optional.ofNullable(
        switch (keyword) {
          case "sum", "mean", "max", "min" ->
              "along one axis, write row%1$s(A) or col%1$s(A)".formatted(keyword);
          case "ones" -> "ones(n) is a column, and ones(n) * ones(m)' a matrix";
          case "rand" -> "write rand(rows, cols, seed)";
          case "apply" -> "write apply(x -> ..., A)";
          case "round" -> "for two decimals, write round(100 * A) / 100";
          default -> null;
        });
  }
}
