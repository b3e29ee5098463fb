package io.matlang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Progress shows late, is redrawn in place, and leaves an empty line. */
class ProgressLineTest {
  private final StringWriter screen = new StringWriter();
  private final AtomicLong clock = new AtomicLong();
  private final ProgressLine line = new ProgressLine(new PrintWriter(screen), clock::get);

  @Test
  void aQuickTaskNeverShows() {
    line.show("reading a.csv", 1, OptionalLong.of(4));
    line.clear();
    assertThat(screen.toString()).isEmpty();
  }

  @Test
  void aSlowTaskShowsABarOrACount() {
    line.show("a", 0, OptionalLong.of(4));
    clock.addAndGet(Duration.ofSeconds(1).toNanos());
    line.show("a", 1, OptionalLong.of(4));
    line.show("too soon", 2, OptionalLong.of(4));
    clock.addAndGet(Duration.ofSeconds(1).toNanos());
    line.show("b\n", 1234, OptionalLong.empty());
    line.clear();
    assertThat(screen.toString().split("\r"))
        .extracting(String::strip)
        .containsExactly("", "a [######------------------] 25%", "b  1,234", "");
  }
}
