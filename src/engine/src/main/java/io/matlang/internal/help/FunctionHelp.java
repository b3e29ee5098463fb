package io.matlang.internal.help;

import com.google.common.collect.Lists;
import io.matlang.LibraryFunction;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.ExpressionPrinter;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Span;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import io.matlang.semiring.Semiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is said of one function.
 *
 * @param summary one line
 * @param text all there is to say, which starts with the summary
 */
public record FunctionHelp(
    String name, String topic, String signature, String summary, String text) {
  /**
   * Returns the functions that are always in scope: those of the language, and then the library's.
   */
  public static List<FunctionHelp> standard() {
    List<FunctionHelp> all = new ArrayList<>();
    Pages.read("functions.txt")
        .forEach(
            (topic, lines) -> {
              for (String line : lines) {
                int end = line.indexOf("): ") + 1;
                String summary = line.substring(end + 2);
                all.add(
                    new FunctionHelp(
                        line.substring(0, line.indexOf('(')),
                        topic,
                        line.substring(0, end),
                        summary,
                        summary));
              }
            });
    for (Semiring semiring : Semiring.all()) {
      String summary = "The stored values, read in the semiring " + semiring + ".";
      all.add(new FunctionHelp(semiring.name(), "converting", semiring + "(A)", summary, summary));
    }
    for (LibraryFunction function : LibraryFunction.all()) {
      all.add(
          new FunctionHelp(
              function.name(),
              function.topic(),
              function.signature(),
              function.summary(),
              function.help()));
    }
    return all;
  }

  /** Returns the signature with dots for the parameters that have defaults, if it is long. */
  String shortSignature() {
    return signature.length() <= 36 ? signature : signature.replaceFirst("(?s)\\w+ = .*", "...)");
  }

  /** Returns the user's functions, and then the standard ones that they do not hide. */
  static List<FunctionHelp> in(Scope scope) {
    Map<String, FunctionHelp> all = new LinkedHashMap<>();
    Stream.concat(
            scope.functionNames().stream()
                .sorted()
                .flatMap(name -> scope.definition(Name.of(name)).stream())
                .map(FunctionHelp::of),
            standard().stream())
        .forEach(function -> all.putIfAbsent(function.name.toLowerCase(Locale.ROOT), function));
    return List.copyOf(all.values());
  }

  /** The comment above a definition is its help, and without one its body is. */
  private static FunctionHelp of(Statement.Define define) {
    Span name = define.name().span();
    List<String> above =
        Lists.reverse((name.source().text().substring(0, name.start()) + "|").lines().toList());
    List<String> comment =
        Lists.reverse(
            above.stream()
                .skip(1)
                .map(String::strip)
                .takeWhile(line -> line.startsWith("--"))
                .map(line -> line.replaceFirst("^-- ?", ""))
                .toList());
    String text =
        comment.isEmpty() ? ExpressionPrinter.print(define.body()) : String.join("\n", comment);
    String first = text.lines().findFirst().orElse("");
    return new FunctionHelp(
        define.name().text(),
        "own",
        ExpressionPrinter.head(define),
        comment.isEmpty() ? Diagnostic.abbreviate(first) : first,
        text);
  }
}
