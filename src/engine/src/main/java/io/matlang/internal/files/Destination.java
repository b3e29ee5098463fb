package io.matlang.internal.files;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.text.FileNames;
import io.matlang.internal.files.text.Place;
import java.nio.file.Path;
import java.util.Optional;

/** What a file is written as. */
public sealed interface Destination {
  /** Text, in which several results may follow each other. */
  record Text(Format format) implements Destination {}

  /** One matrix as a table. */
  record Binary(BinaryFormat format) implements Destination {}

  /** A drawing of one matrix. */
  record Drawing() implements Destination {}

  /** Goes by the ending of a name; one without any, such as a device's, gets CSV. */
  static Destination of(Path file) {
    String name = file.toString();
    String ending = FileNames.ending(name);
    Optional<Format> text = ending.isEmpty() ? Optional.of(Format.CSV) : Format.ofFileName(name);
    if (text.isPresent()) {
      return new Text(text.get());
    }
    if (!FileNames.isCompressed(name)) {
      if (ending.equals("png")) {
        return new Drawing();
      }
      if (BinaryFormats.ENDINGS.contains(ending)) {
        return new Binary(BinaryFormats.require(ending, Place.of(file)));
      }
    }
    throw Place.of(file)
        .error(
            MatlangException.Kind.UNSUPPORTED,
            "matlang writes no "
                + (FileNames.isCompressed(name) ? "compressed " : "")
                + Place.quote("." + ending)
                + " files",
            "end the name in .csv, .tsv, .mtx or .json, which may be followed by .gz or .bz2, or in .parquet, .xlsx or .png");
  }
}
