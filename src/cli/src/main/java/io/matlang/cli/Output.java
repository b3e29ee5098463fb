package io.matlang.cli;

import io.matlang.Prepared;
import io.matlang.Result;
import io.matlang.Session;

/** Where a command's results go, and in what form. */
interface Output {
  /** Runs a statement for the result that this output takes. */
  Result compute(Prepared statement, Session session);

  void write(Result result);
}
