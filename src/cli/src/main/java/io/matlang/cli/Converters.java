package io.matlang.cli;

import io.matlang.Compute;
import io.matlang.Matlang;
import io.matlang.internal.types.Values;
import io.matlang.semiring.Semiring;
import java.time.Duration;
import java.util.Optional;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h|)");

  private Converters() {}

  static Semiring semiring(String name) {
    return Semiring.named(name)
        .orElseThrow(
            () -> new TypeConversionException("'" + name + "' is none of " + Semiring.all()));
  }

  static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      throw new TypeConversionException("'" + text + "' is no time such as 500ms, 30s, 5m or 2h");
    }
    long unit =
        switch (parts.group(2)) {
          case "ms" -> 1;
          case "m" -> 60_000;
          case "h" -> 3_600_000;
          default -> 1_000;
        };
    return Duration.ofMillis((long) Math.ceil(Double.parseDouble(parts.group(1)) * unit));
  }

  /**
   * Takes an expression as it is. Otherwise picocli refuses {@code -ones(3)} for its {@code -o}.
   */
  static final class Verbatim implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec target, CommandSpec command) {
      target.setValue(arguments.pop());
    }
  }

  /** Accepts a whole number from 0 on. */
  static final class Count implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return atLeast(0, text);
    }
  }

  /** Accepts a whole number from 1 on. */
  static final class PositiveCount implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return atLeast(1, text);
    }
  }

  /** Accepts a JDBC URL or the name of an embedded database, and gives the URL. */
  static final class Url implements ITypeConverter<String> {
    @Override
    public String convert(String database) {
      Optional<Embedded> embedded = Embedded.named(database);
      if (embedded.isEmpty() && !database.startsWith("jdbc:") && !isClientUrl(database)) {
        throw new TypeConversionException(
            "expected h2, duckdb, sqlite or a URL such as postgresql://localhost/mydb or jdbc:postgresql://localhost/mydb");
      }
      // An application's URL for the wrapper works here too.
      return embedded
          .map(each -> each.url)
          .orElseGet(() -> database.replaceFirst("^jdbc:matlang:", "jdbc:"));
    }

    private static boolean isClientUrl(String text) {
      try {
        return ClientUrl.parse(text).isPresent();
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  private static long atLeast(long least, String text) {
    return Values.integer(text).stream()
        .filter(number -> number >= least)
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'" + text + "' is not a whole number of at least " + least));
  }

  /** Reads where work runs. */
  static final class Where implements ITypeConverter<Compute> {
    @Override
    public Compute convert(String text) {
      try {
        return Compute.named(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** Checks an amount of memory, which the Java API reads. */
  static final class Amount implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      try {
        Matlang.builder().memory(text);
        return text;
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
