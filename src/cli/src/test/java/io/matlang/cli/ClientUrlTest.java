package io.matlang.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      postgresql://db.example/shop | jdbc:postgresql://db.example/shop | |
      postgres://ann:p%40s+s@my_db:6432/shop?sslmode=require | jdbc:postgresql://my_db:6432/shop?sslmode=require | ann | p@s+s
      postgresql+psycopg2://ann@corp:a@b?c&d@[::1]/shop | jdbc:postgresql://[::1]/shop | ann@corp | a@b?c&d
      postgresql:///shop?application_name=x&connect_timeout=5 | jdbc:postgresql://localhost/shop?ApplicationName=x&connectTimeout=5 | |
      postgresql://one:1,two:2 | jdbc:postgresql://one:1,two:2/ | |
      mysql://root:@db/shop?ssl-mode=REQUIRED&connect_timeout=5 | jdbc:mysql://db/shop?sslMode=REQUIRED&connectTimeout=5000 | root |
      mariadb+pymysql://db/shop | jdbc:mariadb://db/shop | |
      """)
  void translates(String text, String jdbcUrl, String user, String password) {
    assertThat(ClientUrl.parse(text)).contains(new ClientUrl(jdbcUrl, user, password));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      postgresql://ann:sec/ret@db/shop | %2F
      postgresql://ann:sec%ret@db/shop | %25
      postgresql://ann:secret@/shop?host=/run/postgresql | the option host
      mysql://ann:secret@db/shop?ssl_ca=ca.pem | the option ssl_ca
      """)
  void refusesWhatItWouldMisreadAndRepeatsNoPassword(String text, String message) {
    assertThatThrownBy(() -> ClientUrl.parse(text))
        .hasMessageContaining(message)
        .hasMessageNotContaining("sec");
  }
}
