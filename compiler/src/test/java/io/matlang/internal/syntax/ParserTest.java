package io.matlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  private static final Lexicon POSTGRESQL = Lexicon.of(Lexicon.Feature.DOLLAR_QUOTES);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '~',
      textBlock =
          """
          create size n = 10                                 ==> CreateSize
          CREATE SIZE IF NOT EXISTS k FROM s.t(c)            ==> CreateKeyedSize
          CREATE MATRIX F (k, k) OVER int FROM t(a, b, c)    ==> CreateMatrix
          CREATE MATRIX B AS A * A                           ==> CreateCopy
          CREATE INCREMENTAL MATRIX VIEW D AS rowsum(A)      ==> CreateView
          CREATE MATRIX VIEW H AS H(x) <- v(x)               ==> CreateView
          ALTER MATRIX A ADD (1, 2, -0.5), ('a', ?, 2)       ==> Alter
          DROP MATRIX VIEW IF EXISTS H                       ==> Drop
          CHECK MATRIX D                                     ==> Check
          REFRESH MATRIX VIEW D                              ==> Refresh
          SHOW MATRICES                                      ==> Show
          LOAD MATRIX A (n, m) OVER real FROM 'a.mtx'        ==> Load
          SAVE A' * A TO 'gram.csv'                          ==> Save
          SPY A                                              ==> Spy
          EXPLAIN MATLANG A * v                              ==> Explain
          EXPLAIN A * v                                      ==> Explain
          repeat 3 { r := A * r; } until stable(r)           ==> Repeat
          values := A                                        ==> Assign
          MATLANG A'                                         ==> Query
          (A + B) * v                                        ==> Query
          save * v                                           ==> Query
          Head(x) <- exists y. A(x, y)                       ==> Query
          EXPLAIN SELECT 1                                   ==> Sql
          (SELECT 1) UNION (SELECT 2)                        ==> Sql
          CREATE TABLE matrix (size INT)                     ==> Sql
          INSERT INTO t VALUES ('#')                         ==> Sql
          COMMIT                                             ==> Sql
          """)
  void recognisesEachStatement(String text, String kind) {
    assertThat(statements(text))
        .singleElement()
        .extracting(statement -> statement.getClass().getSimpleName())
        .isEqualTo(kind);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ';', \";\" /* ; */ FROM t",
        "SELECT 1 -- ;\n+ 1",
        "CREATE FUNCTION f() RETURNS int AS $f$ BEGIN RETURN 1; END $f$ LANGUAGE plpgsql",
        "CREATE TRIGGER t AFTER INSERT ON a BEGIN UPDATE b SET c = CASE WHEN 1 THEN 2 END; END",
        "CREATE PROCEDURE p() BEGIN IF 1 THEN SELECT 1; END IF; END",
        "BEGIN"
      })
  void passesSqlOnWhole(String sql) {
    List<Statement> statements = statements(sql + "; A' * v;");

    assertThat(statements).hasExactlyElementsOfTypes(Statement.Sql.class, Statement.Query.class);
    assertThat(((Statement.Sql) statements.get(0)).span().text()).isEqualTo(sql);
  }

  @Test
  void yieldsTheStatementsBeforeAnError() {
    Parser parser = new Parser(new Source("script", "A * v; A @ v"), POSTGRESQL);

    assertThat(parser.next()).isPresent();
    assertThatThrownBy(parser::next).hasMessageContaining("unexpected character '@'");
  }

  private static List<Statement> statements(String script) {
    return statements(script, POSTGRESQL);
  }

  static List<Statement> statements(String script, Lexicon lexicon) {
    return Stream.generate(new Parser(new Source("script", script), lexicon)::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .toList();
  }
}
