package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.Sparsity;
import java.io.IOException;
import java.io.OutputStream;

/** Writes where a matrix has entries, as a PNG picture. */
record PictureOutput(OutputStream out) implements Output {
  @Override
  public Result compute(Prepared statement, Session session) {
    return statement.sparsity(SparsityPlot.PIXELS, SparsityPlot.PIXELS);
  }

  @Override
  public void write(Result result) {
    try {
      new SparsityPlot((Sparsity) result).writePng(out);
    } catch (IOException e) {
      throw StandardOutput.cannotWrite(e);
    }
  }
}
