package io.matlang.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.internal.types.TableName;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h2         | Flights  | flights
          h2         | value    | "VALUE"
          h2         | my table | "my table"
          postgresql | Flights  | flights
          postgresql | user     | "user"
          postgresql | Été      | "Été"
          postgresql | a"b      | "a""b"
          mariadb    | Flights  | Flights
          mariadb    | a`b      | `a``b`
          mysql      | rank     | `rank`
          trino      | My Table | "my table"
          """)
  void quotesANameOnlyWhereItMust(String name, String written, String sql) {
    Dialect dialect = Dialects.named(name);
    assertThat(dialect.names().quote(dialect.names().fold(written))).isEqualTo(sql);
  }

  @Test
  void shortensDerivedNamesAndKeepsThemApart() {
    Dialect dialect = Dialects.named("postgresql");
    String first = dialect.names().derivedName("é".repeat(30) + "a", "by_col");
    assertThat(first.getBytes(UTF_8).length).isLessThanOrEqualTo(63);
    assertThat(first)
        .endsWith("_by_col")
        .isNotEqualTo(dialect.names().derivedName("é".repeat(30) + "b", "by_col"));
  }

  @Test
  void writesATableAsAPersonWould() {
    Dialect dialect = Dialects.named("mariadb");
    Table table =
        new Table(
            TableName.of("v"),
            List.of(new Table.Typed("row", "BIGINT"), new Table.Typed("val", "DOUBLE")),
            List.of("row"),
            List.of(new Table.Check("val", "val <> 0")),
            List.of());
    assertThat(dialect.tables().createTable(table))
        .containsExactly(
            """
            CREATE TABLE v (
              `row` BIGINT NOT NULL,
              val DOUBLE NOT NULL,
              PRIMARY KEY (`row`),
              CONSTRAINT v_val_check CHECK (val <> 0)
            )""");
  }

  @Test
  void suggestsTheDialectThatWasMeant() {
    assertThatThrownBy(() -> Dialects.named("postgres"))
        .hasMessageContaining("did you mean postgresql?");
  }
}
