package io.matlang.cli;

import io.matlang.Entries;
import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.load.SaveRunner;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;

/** Writes a matrix as a workbook or as Parquet. */
record BinaryOutput(BinaryFormat format, OptionalLong limit, OutputStream out) implements Output {
  @Override
  public Result compute(Prepared statement, Session session) {
    session.setLimit(limit);
    return statement.executeForFile();
  }

  @Override
  public void write(Result result) {
    Entries entries = (Entries) result;
    try {
      format.write(entries.iterator(), SaveRunner.describe(entries).form(), out);
    } catch (IOException e) {
      throw StandardOutput.cannotWrite(e);
    }
  }
}
