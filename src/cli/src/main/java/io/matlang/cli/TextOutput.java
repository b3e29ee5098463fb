package io.matlang.cli;

import io.matlang.Entries;
import io.matlang.Explanation;
import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Rows;
import io.matlang.Session;
import io.matlang.Sparsity;
import io.matlang.internal.files.Format;
import io.matlang.internal.files.format.MatrixInfo;
import io.matlang.internal.load.SaveRunner;
import java.io.IOException;
import java.io.Writer;
import java.util.OptionalLong;

/** Writes each result as text. */
final class TextOutput implements Output {
  private final Format format;
  private final OptionalLong limit;
  private final Writer out;
  private final Terminal terminal;
  private final boolean toFile;

  TextOutput(Format format, OptionalLong limit, Writer out, boolean toFile, Terminal terminal) {
    this.toFile = toFile;
    this.format = format;
    this.limit = limit;
    this.out = out;
    this.terminal = terminal;
  }

  @Override
  public Result compute(Prepared statement, Session session) {
    session.setLimit(limit);
    return toFile ? statement.executeForFile() : statement.execute();
  }

  @Override
  public void write(Result result) {
    try {
      if (result instanceof Entries entries) {
        if (limit.isEmpty()) {
          SaveRunner.enormity(entries)
              .ifPresent(size -> terminal.note(size + "; --limit N takes N of them"));
        }
        MatrixInfo info = SaveRunner.describe(entries);
        if (toFile) {
          format.saveMatrix(info, entries.iterator(), out);
        } else {
          format.writeMatrix(info, entries.iterator(), out);
        }
      } else if (result instanceof Rows rows) {
        format.writeRows(rows.columns(), rows.iterator(), out);
      } else if (result instanceof Explanation explanation) {
        String text = format == Format.JSON ? explanation.json() : explanation.text();
        out.append(text.stripTrailing()).append('\n').flush();
      } else if (result instanceof Sparsity sparsity) {
        SparsityPlot plot = new SparsityPlot(sparsity);
        out.append(format == Format.JSON ? plot.json() : plot.text()).flush();
      }
    } catch (IOException e) {
      throw StandardOutput.cannotWrite(e);
    }
  }
}
