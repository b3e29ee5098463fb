package io.matlang.it.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.Compute;
import io.matlang.Listener;
import io.matlang.Matlang;
import io.matlang.Session;
import io.matlang.error.MatlangException;
import io.matlang.it.Scratch;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A session on a scratch database that shows results as text, and records the SQL that it sends.
 */
final class Calculator implements AutoCloseable {
  private Calculator twin;
  final Session session;
  final List<String> warnings = new ArrayList<>();
  final List<String> sent = Collections.synchronizedList(new ArrayList<>());

  Calculator(Scratch scratch, String script) {
    this(scratch, inDatabase(), script);
  }

  static Matlang.Builder inDatabase() {
    return Matlang.builder().compute(Compute.DATABASE);
  }

  static Listener collecting(List<String> warnings) {
    return new Listener() {
      @Override
      public void warning(String message) {
        warnings.add(message);
      }
    };
  }

  /** Returns a calculator that checks each result and each error in memory as well. */
  static Calculator both(Scratch scratch, String script) {
    Calculator calculator = new Calculator(scratch, script);
    String bindings = script.replaceAll("(CREATE|ALTER|LOAD) [^;]*;?", "");
    calculator.twin = new Calculator(scratch, Matlang.builder().compute(Compute.MEMORY), bindings);
    return calculator;
  }

  Calculator(Scratch scratch, Matlang.Builder builder, String script) {
    session = builder.build().session(recording(Connection.class, scratch.connection()));
    session.setOrdered(true);
    session.setListener(collecting(warnings));
    session.run(script, result -> {});
    sent.clear();
  }

  private <T> T recording(Class<T> type, T target) {
    java.lang.reflect.InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().matches("prepareStatement|execute.*") && arguments != null) {
            sent.add(arguments[0].toString());
          }
          try {
            Object result = method.invoke(target, arguments);
            return method.getName().equals("createStatement")
                ? recording(java.sql.Statement.class, (java.sql.Statement) result)
                : result;
          } catch (java.lang.reflect.InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Returns the entries as "row col value", with commas between. */
  String show(String program, Object... arguments) {
    return session.evaluate(program, arguments).toList().stream()
        .map(entry -> Scratch.line(List.of(entry.row(), entry.col(), entry.value())))
        .collect(joining(", "));
  }

  void gives(String program, String entries) {
    assertThat(show(program)).as(program).isEqualTo(entries);
    if (twin != null) {
      assertThat(twin.show(program)).as("in memory: %s", program).isEqualTo(entries);
    }
  }

  void fails(String program, String pattern) {
    assertThatThrownBy(() -> show(program), program)
        .as(program)
        .isInstanceOf(MatlangException.class)
        .hasMessageFindingMatch(pattern);
    // One database words all failures alike.
    if (twin != null && !pattern.equals("data exception")) {
      twin.fails(program, pattern);
    }
  }

  /** Asserts that every temporary table which was created has been dropped. */
  void leftNothingBehind() {
    assertThat(tables("(?is)(?:CREATE|DECLARE).{0,20} TABLE (\\S+).*"))
        .isNotEmpty()
        .isSubsetOf(
            tables("(?is)DROP .*TABLE IF EXISTS (?:pg_temp\\.|temp\\.(?:main\\.)?)?(\\S+)"));
  }

  private List<String> tables(String pattern) {
    return sent.stream()
        .filter(sql -> sql.matches(pattern))
        .map(sql -> sql.replaceAll(pattern, "$1"))
        .toList();
  }

  @Override
  public void close() {
    if (twin != null) {
      twin.close();
    }
    session.close();
  }
}
