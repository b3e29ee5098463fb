package io.matlang.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** What the tables say of contenders that disagree, fail or never end. */
class RaceTest {
  private static final Digest ANSWER = new Digest(1, 42);

  private final Report report = new Report(new PrintStream(OutputStream.nullOutputStream()));

  @Test
  void aWrongResultOrAFailureGetsNoTime() {
    Race race = new Race("work", Options.parse(), report);
    Race.Lane right = race.add("right", deadline -> ANSWER);
    Race.Lane wrong = race.add("wrong", deadline -> new Digest(1, 42.001));
    Race.Lane broken =
        race.add(
            "broken",
            deadline -> {
              throw new SQLException("no such table");
            });
    race.run();
    assertThat(wrong.timing().cell()).isEqualTo("**differs**");
    assertThat(broken.timing().cell()).isEqualTo("**failed**");
    assertThat(right.over(wrong).isKnown()).isFalse();
    assertThat(report.faults()).hasSize(2);
  }

  @Test
  void aRunThatNeverEndsIsCancelled() {
    Race race = new Race("work", Options.parse("--cap", "0.01"), report);
    Race.Lane endless =
        race.add(
            "endless",
            deadline -> {
              CountDownLatch cancelled = new CountDownLatch(1);
              deadline.onExpiry(cancelled::countDown);
              cancelled.await();
              throw new SQLException("cancelled");
            });
    race.run();
    assertThat(endless.timing().cell()).isEqualTo("time-out at 10.0");
    assertThat(report.isSound()).isTrue();
  }

  @Test
  void aTimeOutGivesOnlyABound() {
    Timing second = Timing.Measured.of(1e9);
    Timing stopped = new Timing.TimedOut(Duration.ofSeconds(4));
    assertThat(Target.atMost(1.1).judge(Ratio.of(second, stopped))).isEqualTo("< 0.25");
    assertThat(Target.atMost(1.1).judge(Ratio.of(stopped, second))).isEqualTo("**> 4.0 missed**");
    assertThat(Target.atLeast(10).judge(Ratio.of(stopped, second))).isEqualTo("> 4.0 undecided");
    assertThat(Ratio.of(stopped, stopped).isKnown()).isFalse();
  }
}
