package io.matlang.adapter;

import org.jspecify.annotations.Nullable;

/** What stands after {@code FROM}, and the program whose name is in it, if one is. */
record From(String sql, @Nullable HostProgram program) {
  /** The brackets are on lines of their own, since the query may end in a comment. */
  static From query(String select) {
    return new From("(\n" + select + "\n)", null);
  }

  static From program(HostProgram program) {
    return new From(query(program.name()).sql, program);
  }
}
