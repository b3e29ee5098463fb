package io.matlang.it.live;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.it.EveryDatabase;
import io.matlang.it.Scratch;
import io.matlang.it.TestDatabase;
import io.matlang.it.storage.Host;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** {@code ALTER MATRIX} with many entries. */
class ManyChangesTest {
  private static final int KEYS = 1_500;

  private static String cells(IntFunction<String> rest) {
    return IntStream.range(0, KEYS)
        .mapToObj(i -> "('k" + i + "', 1" + rest.apply(i) + ")")
        .collect(joining(", "));
  }

  @EveryDatabase
  void takeAFewRoundTrips(Scratch scratch) {
    scratch.sql(
        "CREATE TABLE labels (label VARCHAR(9) PRIMARY KEY)",
        IntStream.range(0, KEYS)
            .mapToObj(i -> "('k" + i + "')")
            .collect(joining(", ", "INSERT INTO labels VALUES ", "")));
    AtomicInteger trips = new AtomicInteger();
    try (Session session =
        Matlang.builder().build().session(counting(Connection.class, scratch.connect(), trips))) {
      session.run(
          "CREATE SIZE s FROM labels(label); CREATE MATRIX v (s, 1) OVER int; sum(v)",
          result -> {});
      Map<String, String> sums = new LinkedHashMap<>();
      sums.put("SET " + cells(i -> ", " + i % 3), "1500");
      sums.put("ADD " + cells(i -> ", -1"), "0");
      sums.put("ADD " + cells(i -> ", 1") + ", ('k7', 1, 5)", "1505");
      sums.put("DELETE " + cells(i -> ""), "0");
      sums.forEach(
          (change, sum) -> {
            trips.set(0);
            session.execute("ALTER MATRIX v " + change).close();
            assertThat(trips).hasValueBetween(1, 30);
            assertThat(
                    scratch.rows(
                        "SELECT COALESCE(SUM(val), 0), COUNT(CASE WHEN val = 0 THEN 1 END) FROM v"))
                .containsExactly(sum + " 0");
          });

      session.execute("ALTER MATRIX v SET ('k999', 1, " + Long.MAX_VALUE + ")").close();
      assertThatThrownBy(() -> session.execute("ALTER MATRIX v ADD " + cells(i -> ", 1")))
          .hasMessageContaining("(k999, 1) of v overflows");
      assertThatThrownBy(
              () -> session.execute("ALTER MATRIX v SET " + cells(i -> ", 1") + ", ('none', 1, 1)"))
          .hasMessageContaining("'none' is no key");
      assertThat(scratch.rows("SELECT COUNT(*) FROM v")).containsExactly("1");
    }
  }

  @EveryDatabase(except = TestDatabase.HSQLDB)
  void concurrentAdditionsThatCancelAreNeverLost(Scratch scratch) throws Exception {
    new Host(scratch).run("CREATE MATRIX v (9, 1) OVER int");
    Host.together(
        scratch,
        4,
        (host, index) -> {
          String add =
              IntStream.rangeClosed(1, 9)
                  .mapToObj(i -> "(" + i + ", 1, " + (index % 2 == 0 ? i : -i) + ")")
                  .collect(joining(", ", "ALTER MATRIX v ADD ", ""));
          for (int round = 0; round < (index == 0 ? 11 : 10); round++) {
            host.run(add);
          }
        });
    assertThat(scratch.rows("SELECT COUNT(*), SUM(val) FROM v")).containsExactly("9 45");
  }

  private static <T> T counting(Class<T> type, T target, AtomicInteger trips) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          trips.addAndGet(method.getName().startsWith("execute") ? 1 : 0);
          try {
            Object result = method.invoke(target, arguments);
            return result instanceof PreparedStatement prepared
                ? counting(PreparedStatement.class, prepared, trips)
                : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
