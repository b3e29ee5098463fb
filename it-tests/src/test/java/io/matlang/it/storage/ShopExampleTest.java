package io.matlang.it.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entry;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;

/** The shop in {@code examples/shop}. */
class ShopExampleTest {
  private static final Path SHOP = Path.of(System.getProperty("matlang.root"), "examples", "shop");

  @EveryDatabase(except = {TestDatabase.SQLITE, TestDatabase.HSQLDB})
  void goesFromItsTablesToRevenueAndAlsoBought(Scratch scratch) throws IOException {
    Host host = new Host(scratch);
    host.run(Files.readString(SHOP.resolve("tables.sql")));
    host.run(Files.readString(SHOP.resolve("schema.matlang")));

    assertThat(scratch.rows("SELECT product_id, total FROM revenue ORDER BY 1"))
        .containsExactly("1 39.9", "2 49", "3 24.45");
    assertThat(host.run("also[3, :]")).containsExactlyInAnyOrder("1 1 1", "1 2 2");
    assertThat(scratch.rows("SELECT measure, amount FROM parcels WHERE order_id = 100 ORDER BY 1"))
        .containsExactly("volume_ml 4900", "weight_g 1500");

    scratch.sql("UPDATE order_lines SET status = 'paid' WHERE order_id = 105");
    if (scratch.is(TestDatabase.DUCKDB)) {
      host.run("REFRESH MATRIX VIEW revenue");
    }
    assertThat(scratch.rows("SELECT total FROM revenue WHERE product_id = 1"))
        .containsExactly("119.7");
  }

  @EveryDatabase(only = {TestDatabase.H2, TestDatabase.DUCKDB})
  void itsSchemaFileServesAReaderWithNoCatalog(Scratch scratch) throws IOException {
    new Host(scratch).run(Files.readString(SHOP.resolve("tables.sql")));
    try (Session session =
        Matlang.builder()
            .schemaFile(SHOP.resolve("schema.matlang"))
            .build()
            .session(scratch.connect())) {
      assertThat(session.evaluate("sum(Spend)").toList())
          .extracting(Entry::value)
          .containsExactly(new BigDecimal("113.35"));
      assertThat(session.evaluate("parcels[103, :]").toList())
          .extracting(Entry::col)
          .containsExactly("weight_g");
    }
  }
}
