package io.matlang.internal.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.error.MatlangException;
import io.matlang.internal.explain.Analysis;
import io.matlang.internal.translate.Translator;
import io.matlang.testing.Schema;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.Assertions;

/** Damaged text gives a result or a clear error, and nothing else. */
class MutationTest {
  private static final List<String> EXPRESSIONS =
      List.of(
          "sum(x in n, y in rows(R): x' * A * y * x * y') + eye(n)^2",
          "T := A .* (u * v'); -T[1, :] / 2.5e3 - colsum(T ./ B)",
          "filter((i, j, x) -> if(x > 2 and i <> 'Oslo', true, not x = ?), F)",
          "minplus(rowtop(mask(A, G), 3)) * D * indices(n) * nnz(Outer)",
          "H(x, y) <- exists z. A(x, z) & B(z, y) & 2 | x <= n & x = y");

  private static final List<String> SCRIPTS =
      List.of(
          "CREATE SIZE k FROM s.t(c); CREATE MATRIX M (k, 1) OVER int FROM t(a, b); DROP SIZE k",
          "ALTER MATRIX A ADD (1, 'a', -2); LOAD MATRIX M FROM 'a.csv' WITH (header = true)",
          "repeat 3 { r := A' * r; } until stable(r) SELECT $a$;$a$, E'\\'' -- ;\n; SAVE r TO 'r'",
          "SELECT ?, [a], `b` FROM MATLANG($$ A' $$) /* /* */ */ JOIN matlang('v''') # ??",
          "CREATE TRIGGER t BEGIN IF a THEN b; END IF; END; EXPLAIN ANALYZE MATLANG A");

  private static final List<String> FRAGMENTS =
      List.of("(){}[]'\"`$?;:,.*+-^|&=<>\\#/01exTΣᵀ \n\r\0".split("", -1));

  private static final List<String> WORDS =
      List.of(
          "--",
          "/*",
          "$$",
          ":=",
          "->",
          "<-",
          "1e999",
          "9223372036854775808",
          " in ",
          " exists ",
          " not ",
          "sum(",
          "MATLANG(",
          "😀",
          "\ud800");

  @Property(seed = "1", tries = 4000)
  void expressions(@ForAll Random random) {
    String text = mutate(pick(random, EXPRESSIONS), random);

    assertResultOrClearError(text, () -> Analysis.of(Schema.STANDARD.check(text)).text());
    assertResultOrClearError(
        text, () -> Translator.translate(Schema.parse(text), Schema.STANDARD.scope()));
  }

  @Property(seed = "2", tries = 4000)
  void whatParsesIsPrintedFaithfully(@ForAll Random random) {
    Expression parsed;
    try {
      parsed = Schema.parse(mutate(pick(random, EXPRESSIONS), random));
    } catch (MatlangException refused) {
      return;
    }
    String printed = ExpressionPrinter.print(parsed);

    assertThat(ExpressionPrinterTest.shape(Schema.parse(printed)))
        .as(printed)
        .isEqualTo(ExpressionPrinterTest.shape(parsed));
  }

  @Property(seed = "3", tries = 4000)
  void scripts(@ForAll Random random) {
    String text = mutate(pick(random, SCRIPTS), random);

    assertResultOrClearError(text, () -> ParserTest.statements(text, lexicon(random)));
  }

  @Property(seed = "4", tries = 4000)
  void theScannerNeverFailsAndChangesNoSql(@ForAll Random random) {
    String sql = mutate(pick(random, SCRIPTS), random);

    List<HostSql.Part> parts = HostSql.split(sql, lexicon(random));

    String pattern =
        parts.stream()
            .map(
                part ->
                    part instanceof HostSql.Verbatim kept
                        ? Pattern.quote(kept.sql())
                        : "(?is:matlang.+\\))")
            .collect(joining());
    assertThat(sql).matches(pattern);
  }

  private static void assertResultOrClearError(String text, Runnable stage) {
    Throwable thrown = Assertions.catchThrowable(stage::run);
    if (thrown != null) {
      assertThat(thrown).as(text).isInstanceOf(MatlangException.class).message().isNotBlank();
    }
  }

  private static String mutate(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int start = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), start + random.nextInt(6));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(start, end);
        case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(start, end));
        case 2 -> text.insert(start, pick(random, WORDS));
        case 3 -> text.replace(start, Math.min(end, start + 1), pick(random, FRAGMENTS));
        case 4 -> text.insert(start, pick(random, FRAGMENTS));
        default -> text.setLength(start);
      }
    }
    return text.toString();
  }

  private static Lexicon lexicon(Random random) {
    return Lexicon.of(
        Stream.of(Lexicon.Feature.values())
            .filter(feature -> random.nextBoolean())
            .toArray(Lexicon.Feature[]::new));
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
