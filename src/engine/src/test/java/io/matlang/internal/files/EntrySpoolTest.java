package io.matlang.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entry;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class EntrySpoolTest {
  @Test
  void givesEveryKindOfKeyAndValueBackAsOftenAsAsked() {
    List<Entry> entries = new ArrayList<>();
    for (long i = 0; i < 3_000; i++) {
      entries.add(new Entry(i, "é" + i, 0.5 * i));
      entries.add(new Entry(new UUID(i, -i), LocalDate.ofEpochDay(i), true));
      entries.add(new Entry(BigDecimal.valueOf(i, 2), i == 7 ? "x".repeat(200_000) : "", -i));
    }
    try (EntrySpool spool = new EntrySpool()) {
      entries.forEach(spool::add);
      assertThat(spool.count()).isEqualTo(entries.size());
      assertThat(spool.entries()).toIterable().isEqualTo(entries);
      assertThat(spool.entries()).toIterable().isEqualTo(entries);
    }
  }
}
