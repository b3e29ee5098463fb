package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.Sparsity;
import io.matlang.internal.files.picture.Picture;
import java.io.IOException;
import java.io.OutputStream;

/** Writes where a matrix has entries, as a PNG picture. */
record PictureOutput(OutputStream out, Terminal terminal) implements Output {
  @Override
  public Result compute(Prepared statement, Session session) {
    return statement.sparsity(Picture.PIXELS, Picture.PIXELS);
  }

  @Override
  public void write(Result result) {
    try {
      Picture.write((Sparsity) result, out, terminal::warning);
    } catch (IOException e) {
      throw StandardOutput.cannotWrite(e);
    }
  }
}
