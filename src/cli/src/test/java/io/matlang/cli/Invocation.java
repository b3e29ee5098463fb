package io.matlang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command line inside the test's process. */
record Invocation(int status, String out, String err) {
  static Invocation of(String... arguments) {
    return with("", Map.of(), arguments);
  }

  static Invocation script(String script, String... options) {
    return with(
        script,
        Map.of(),
        Stream.concat(Stream.of("run", "-"), Stream.of(options)).toArray(String[]::new));
  }

  static Invocation with(String in, Map<String, String> environment, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream input = new ByteArrayInputStream(in.getBytes(UTF_8));
    int status = Main.run(Terminal.redirected(input, out, err, environment), arguments);
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the results, after checking that nothing else was said. */
  String succeeded() {
    assertThat(err).isEmpty();
    assertThat(status).isZero();
    return out;
  }

  /** Returns the message, after checking its form and the exit status. */
  String failedWith(int expected) {
    assertThat(err).startsWith("error: ").doesNotContain("\tat ", "internal error");
    assertThat(status).as(err).isEqualTo(expected);
    return err;
  }
}
