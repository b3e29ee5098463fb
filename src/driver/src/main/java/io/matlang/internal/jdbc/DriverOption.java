package io.matlang.internal.jdbc;

import static java.util.stream.Collectors.joining;

import io.matlang.Compute;
import io.matlang.Matlang;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** A setting that a URL or a connection property can give. */
enum DriverOption {
  SCHEMA_FILE(
      "matlang.schemaFile",
      "a file of declarations, to use in place of the catalog",
      (builder, value) -> builder.schemaFile(Path.of(value))),
  READ_ONLY(
      "matlang.readOnly",
      "true if matlang must not write, not even temporary tables, or else false",
      (builder, value) -> builder.readOnly(truth(value))),
  SEMIRING(
      "matlang.semiring",
      "the semiring of expressions that name no matrix",
      (builder, value) ->
          builder.semiring(Semiring.named(value).orElseThrow(IllegalArgumentException::new))),
  MAX_ROUNDS(
      "matlang.maxRounds",
      "the round, from 1, in which a loop that has not settled is stopped",
      (builder, value) -> builder.maxRounds(Long.parseLong(value))),
  MAX_ENTRIES(
      "matlang.maxEntries",
      "the most entries, from 1, that a table or a loop's state may be known to get",
      (builder, value) -> builder.maxEntries(Long.parseLong(value))),
  COMPUTE(
      "matlang.compute",
      "where work runs: auto, database or memory",
      (builder, value) -> builder.compute(Compute.named(value))),
  MEMORY(
      "matlang.memory",
      "what work in memory may hold, such as 512m or 2g",
      (builder, value) -> builder.memory(value));

  final String key;
  final String description;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  private final BiConsumer<Matlang.Builder, String> setter;

  DriverOption(String key, String description, BiConsumer<Matlang.Builder, String> setter) {
    this.key = key;
    this.description = description;
    this.setter = setter;
  }

  static DriverOption named(String key) throws SQLException {
    for (DriverOption option : values()) {
      if (option.key.equalsIgnoreCase(key)) {
        return option;
      }
    }
    String known = Arrays.stream(values()).map(option -> option.key).collect(joining(", "));
    throw SqlErrors.cannotConnect("there is no option " + key + "; the options are " + known);
  }

  void set(Matlang.Builder builder, String value) throws SQLException {
    try {
      setter.accept(builder, value);
    } catch (IllegalArgumentException e) {
      throw SqlErrors.cannotConnect("%s is %s, not '%s'".formatted(key, description, value));
    }
  }

  private static boolean truth(String value) {
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(value);
    }
    return Boolean.parseBoolean(value);
  }
}
