package io.matlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.error.MatlangException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Parses any text, to statements or to an error of matlang's. Jazzer can take it as a target. */
public final class ParserFuzzTarget {
  private ParserFuzzTarget() {}

  /** The last byte chooses the features of the host's SQL. */
  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length == 0) {
      return;
    }
    String text = new String(data, 0, data.length - 1, StandardCharsets.UTF_8);
    List<Lexicon.Feature> features = List.of(Lexicon.Feature.values());
    Lexicon lexicon =
        new Lexicon(
            features.stream()
                .filter(feature -> (data[data.length - 1] >> features.indexOf(feature)) % 2 != 0)
                .collect(Collectors.toSet()));
    Source source = new Source("in", text);
    orClearError(() -> ExpressionPrinter.print(Parser.program(source).expression()));
    orClearError(
        () -> {
          Parser parser = new Parser(source, lexicon);
          for (Optional<Statement> next = parser.next(); next.isPresent(); next = parser.next()) {
            Inquiry.in(next.get());
          }
        });
    orClearError(
        () -> {
          HostSql.split(text, lexicon);
          HostSql.effect(text, lexicon);
          NearMiss.meant(text);
        });
  }

  private static void orClearError(Runnable parse) {
    try {
      parse.run();
    } catch (MatlangException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }
}
