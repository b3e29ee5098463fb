package io.matlang.internal.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.internal.dialect.Dialect;
import io.matlang.internal.dialect.h2.H2Dialect;
import io.matlang.internal.dialect.trino.TrinoDialect;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class CancellationTest {
  @Test
  void wakesAThreadThatTrinosDriverLeftWaiting() throws SQLException {
    assertThat(isInterruptedWhileIgnoringCancels(new TrinoDialect())).isTrue();
    assertThat(Thread.interrupted()).isFalse();
  }

  /** An interrupt closes the file of an embedded database. */
  @Test
  void onlyRepeatsTheCancelElsewhere() throws SQLException {
    assertThat(isInterruptedWhileIgnoringCancels(new H2Dialect())).isFalse();
  }

  private static boolean isInterruptedWhileIgnoringCancels(Dialect dialect) throws SQLException {
    CountDownLatch cancels = new CountDownLatch(4);
    Statement deaf =
        (Statement)
            Proxy.newProxyInstance(
                CancellationTest.class.getClassLoader(),
                new Class<?>[] {Statement.class},
                (proxy, method, arguments) -> {
                  cancels.countDown();
                  return null;
                });
    Cancellation cancellation = new Cancellation(dialect);
    try {
      return cancellation.during(
          deaf,
          () -> {
            cancellation.start(Duration.ofMillis(1));
            try {
              cancels.await();
              return false;
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
              return true;
            }
          });
    } finally {
      cancellation.finish();
    }
  }
}
