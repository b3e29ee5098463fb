package io.matlang.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One hand-written script for a workload. In its file it starts with a line such as {@code -- @
 * best: temporary tables [h2 sqlite]}, where the brackets name the databases on which it can win.
 */
record Variant(Peer peer, String name, List<String> databases, List<String> statements) {
  private static final Pattern HEADER = Pattern.compile("(\\w+)(?:: ([^\\[]+))?(?: \\[(.+)])?");

  static List<Variant> of(Workload workload) throws IOException {
    try (InputStream file = Variant.class.getResourceAsStream(workload + ".sql")) {
      String text = new String(requireNonNull(file, workload + ".sql").readAllBytes(), UTF_8);
      return Stream.of(text.split("(?m)^-- @ ")).skip(1).map(Variant::parse).toList();
    }
  }

  private static Variant parse(String section) {
    String[] parts = section.split("\\R", 2);
    Matcher header = HEADER.matcher(parts[0]);
    if (!header.matches()) {
      throw new IllegalArgumentException("cannot read the header " + parts[0]);
    }
    return new Variant(
        Peer.valueOf(header.group(1).toUpperCase(Locale.ROOT)),
        Objects.requireNonNullElse(header.group(2), header.group(1)),
        header.group(3) == null ? List.of() : List.of(header.group(3).split(" ")),
        Stream.of(parts[1].replaceAll("--.*", "").split(";"))
            .map(String::strip)
            .filter(sql -> !sql.isEmpty())
            .toList());
  }

  /** Whether it runs there. With {@code only} first in the brackets, no other database takes it. */
  boolean suits(TestDatabase database, Options options) {
    return databases.isEmpty()
        || databases.contains(database.dialect())
        || (options.allVariants() && !databases.contains("only"));
  }

  Contender contender(Arena arena, Workload workload) {
    return SqlRunner.contender(arena, statements, workload.has(Workload.Trait.LARGE_RESULT));
  }
}
