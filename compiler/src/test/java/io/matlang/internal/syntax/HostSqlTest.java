package io.matlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostSqlTest {
  private static final Lexicon STANDARD = Lexicon.of();

  @Test
  void splitsAtEachCallAndCountsTheParametersBetween() {
    assertThat(
            HostSql.split(
                "SELECT ?, '?' FROM MATLANG($$ A' * ? $$) a, matlang ('A''') b WHERE ? = ?",
                STANDARD))
        .containsExactly(
            new HostSql.Verbatim("SELECT ?, '?' FROM ", 1),
            new HostSql.Embedded(" A' * ? "),
            new HostSql.Verbatim(" a, ", 0),
            new HostSql.Embedded("A'"),
            new HostSql.Verbatim(" b WHERE ? = ?", 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 'MATLANG(''A'')'",
        "SELECT \"MATLANG('A')\"",
        "SELECT 1 -- MATLANG('A')",
        "SELECT 1 /* MATLANG('A') */",
        "SELECT own.matlang('A'), my_matlang('A'), matlang(a), matlang('A', 2)",
        "INSERT INTO matlang('a') VALUES (1)",
        "SELECT MATLANG('never closed"
      })
  void leavesOtherSqlAlone(String sql) {
    assertThat(HostSql.split(sql, STANDARD)).containsExactly(new HostSql.Verbatim(sql, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          DOLLAR_QUOTES          ==> SELECT $a$ ? $a$
          BACKSLASH_ESCAPES      ==> SELECT '\\' ? '
          ESCAPE_STRINGS         ==> SELECT E'\\' ? '
          NESTED_COMMENTS        ==> SELECT /* /* */ ? */ 1
          HASH_COMMENTS          ==> SELECT 1 # ?
          SLASH_COMMENTS         ==> SELECT 1 // ?
          BRACKET_NAMES          ==> SELECT [?]
          DOUBLED_QUESTION_MARK  ==> SELECT a ?? b
          """)
  void followsTheLexiconOfTheDatabase(Lexicon.Feature feature, String sql) {
    assertThat(HostSql.split(sql, Lexicon.of(feature)))
        .containsExactly(new HostSql.Verbatim(sql, 0));
    assertThat(((HostSql.Verbatim) HostSql.split(sql, STANDARD).get(0)).parameterCount())
        .isPositive();
  }

  @Test
  void knowsItsOwnStatements() {
    assertThat(HostSql.isMatlangStatement("/* x */ Create\nMatrix A (n, n)", 0, STANDARD)).isTrue();
    assertThat(HostSql.isMatlangStatement("CREATE MATERIALIZED VIEW m AS SELECT 1", 0, STANDARD))
        .isFalse();
    assertThat(HostSql.isMatlangStatement("", 0, STANDARD)).isFalse();
  }
}
