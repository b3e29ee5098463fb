package io.matlang.internal.files;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.BinaryFormat;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Place;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the formats whose libraries an application has only if it asks for them. */
public final class BinaryFormats {
  private static final String PARQUET = "parquet";
  private static final String WORKBOOK = "xlsx";

  /** The endings of their files. */
  public static final List<String> ENDINGS = List.of(PARQUET, WORKBOOK);

  private BinaryFormats() {}

  static Optional<String> endingFor(FileInput input) {
    if (input.startsWith("PAR1\25") || (input.startsWith("PAR1") && input.hasEnding(PARQUET))) {
      return Optional.of(PARQUET);
    }
    return input
        .archive()
        .filter(zip -> zip.getEntry("[Content_Types].xml") != null)
        .map(zip -> WORKBOOK);
  }

  public static BinaryFormat require(String ending, Place file) {
    for (BinaryFormat format :
        ServiceLoader.load(BinaryFormat.class, BinaryFormats.class.getClassLoader())) {
      if (format.ending().equals(ending)) {
        return format;
      }
    }
    throw file.error(
        MatlangException.Kind.UNSUPPORTED,
        "." + ending + " files need a library that is not on the class path",
        "add io.matlang:matlang-formats, which the command line has");
  }
}
