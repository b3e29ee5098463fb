package io.matlang.internal.files.format;

import io.matlang.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;

/** A format that is read and written through a library, and so is found as a service. */
public interface BinaryFormat extends InputFormat {
  /** The header of a saved matrix. */
  List<String> ENTRY_COLUMNS = List.of("row", "col", "val");

  /** Returns the ending of a file's name that asks for this format, without the dot. */
  String ending();

  /** Writes entries as a table that states their form, and leaves the output open. */
  void write(Iterator<Entry> entries, Form form, OutputStream out) throws IOException;
}
