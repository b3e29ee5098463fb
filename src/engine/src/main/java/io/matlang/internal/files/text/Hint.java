package io.matlang.internal.files.text;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Options that belong together, spelled for a message's help: for scripts and the command line. */
public record Hint(List<Map.Entry<Option, String>> settings) {
  private static final String FLAG = "--read ";

  public static Hint of(Option option, String value) {
    return new Hint(List.of(Map.entry(option, value)));
  }

  public Hint and(Option option, String value) {
    return new Hint(Stream.concat(settings.stream(), Stream.of(Map.entry(option, value))).toList());
  }

  /** Aims the hints in a message at one of several inputs, so that they leave the others alone. */
  public static String aim(String message, String input) {
    return message.replace(FLAG, FLAG + input + ".");
  }

  @Override
  public String toString() {
    StringJoiner statement = new StringJoiner(", ", "WITH (", ")");
    StringJoiner flags = new StringJoiner(" ");
    for (Map.Entry<Option, String> setting : settings) {
      String key = setting.getKey().key();
      String value = setting.getValue();
      statement.add(
          key
              + " = "
              + (value.matches("\\d+|true|false") ? value : "'" + value.replace("'", "''") + "'"));
      flags.add(
          FLAG
              + key
              + "="
              + (value.matches("[\\p{L}\\w.,:+/@%-]+")
                  ? value
                  : "'" + value.replace("'", "'\\''") + "'"));
    }
    return statement + " or " + flags;
  }
}
