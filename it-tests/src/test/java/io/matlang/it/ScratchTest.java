package io.matlang.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.dialect.Dialects;
import java.sql.PreparedStatement;
import java.sql.SQLException;

class ScratchTest {
  @EveryDatabase(trino = true)
  void startsEmptyAndIsSharedByItsConnections(Scratch scratch) throws SQLException {
    assertThat(scratch.tables()).isEmpty();
    try (PreparedStatement create =
        scratch.connect().prepareStatement("CREATE TABLE t (x INTEGER)")) {
      create.execute();
    }
    assertThat(scratch.tables()).containsExactly("t");
    assertThat(Dialects.of(scratch.connection()).name()).isEqualTo(scratch.database().dialect());
  }

  @EveryDatabase(only = TestDatabase.TRINO)
  void trinoHasACoordinatorAndTwoWorkers(Scratch scratch) {
    assertThat(scratch.rows("SELECT coordinator, COUNT(*) FROM system.runtime.nodes GROUP BY 1"))
        .containsExactlyInAnyOrder("true 1", "false 2");
  }
}
