package io.matlang.cli;

import io.matlang.internal.files.Format;
import java.io.Writer;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how much of a result is written, and in what form. */
class FormatOptions {
  @Option(
      names = "--format",
      paramLabel = "F",
      description = "table (the default), csv, tsv, mtx or json.")
  private @Nullable Format format;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Take any N entries of each result, without computing the rest.")
  private @Nullable Long limit;

  final Optional<Format> format() {
    return Optional.ofNullable(format);
  }

  final Output standardOutput(Terminal terminal) {
    return text(format().orElse(Format.TABLE), terminal.out(), false, terminal);
  }

  final Output text(Format chosen, Writer out, boolean toFile, Terminal terminal) {
    return new TextOutput(chosen, limit(), out, toFile, terminal);
  }

  final OptionalLong limit() {
    return limit == null ? OptionalLong.empty() : OptionalLong.of(limit);
  }
}
