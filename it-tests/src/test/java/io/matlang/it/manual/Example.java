package io.matlang.it.manual;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A fenced block in a page of the manual.
 *
 * @param output the {@code output} block that follows it at once, if one does
 */
record Example(String language, String text, Optional<String> output) {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?ms)^(<!-- not run -->\\n)?```(\\w+)\\n(.*?)^```$(?:\\s*```output\\n(.*?)^```$)?");

  /** Returns the blocks of a page, but for those after the comment {@code <!-- not run -->}. */
  static List<Example> in(String page) {
    return BLOCK
        .matcher(page)
        .results()
        .filter(block -> block.group(1) == null)
        .map(
            block ->
                new Example(block.group(2), block.group(3), Optional.ofNullable(block.group(4))))
        .toList();
  }
}
