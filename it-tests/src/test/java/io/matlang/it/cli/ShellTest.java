package io.matlang.it.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types into the shell in a real terminal, that of tmux, and reads the screen. */
class ShellTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  @Test
  void editsCompletesCancelsAndRemembers() throws Exception {
    assumeTrue(Boolean.getBoolean("matlang.test.requireServers") || hasTmux(), "needs tmux");
    Path history = folder.resolve("history");
    // A script, because tmux takes no command as long as the class path.
    Path script =
        Files.writeString(
            folder.resolve("shell.sh"),
            Processes.matlang("shell").stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(
                    joining(
                        " ",
                        "trap : INT\nMATLANG_HISTORY='" + history + "' ",
                        "\necho status $?; read x")));
    tmux("new-session", "-d", "-x", "100", "-y", "60", "sh", script.toString());
    try {
      await("matlang>");
      type("CREATE MATRIX Paths (2, 2); ALTER MATRIX Paths", "Enter");
      await("\\.\\.>");
      type("SET (1, 2, 21);", "Enter");
      await("\\(\\d+\\.\\d+ s\\)\\s+matlang>");

      type("2 * sum(Path", "Tab");
      await("sum\\(Paths");
      type(");", "Enter");
      await("\n42\n.*\nmatlang>");

      type("SPY Paths;", "Enter");
      await("· ■[^>]*>");

      type("SELECT 'busy'; SELECT SUM(X * X) FROM SYSTEM_RANGE(1, 1000000000000);", "Enter");
      await("\nbusy\n\\(.*");
      tmux("send-keys", "C-c");
      await("error: the statement was cancelled\nmatlang>");

      type("half a line", "C-c");
      await("half a line\nmatlang>");
      type("SELECT 'my password';", "Enter");
      await("\nmy password\n.*\nmatlang>");
      tmux("send-keys", "Up", "Up");
      await("matlang> SPY Paths;");
      tmux("send-keys", "C-u", "C-d");
      await("status 0");
      assertThat(history).content().contains("SPY Paths;").doesNotContain("password");
    } finally {
      tmux("kill-server");
    }
  }

  private static boolean hasTmux() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(directory -> new File(directory, "tmux").canExecute());
  }

  private void type(String text, String key) throws Exception {
    // To tmux a final semicolon ends a command, unless it is escaped.
    tmux("send-keys", "-l", text.replaceFirst(";$", "\\\\;"));
    tmux("send-keys", key);
  }

  /** Waits until the screen ends in a pattern. */
  private void await(String ending) throws Exception {
    Pattern pattern = Pattern.compile(ending + "\\s*\\z");
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    String screen = "";
    while (!pattern.matcher(screen).find() && System.nanoTime() - deadline < 0) {
      Thread.sleep(50);
      screen = tmux("capture-pane", "-p");
    }
    assertThat(screen).containsPattern(pattern);
  }

  private String tmux(String... arguments) throws Exception {
    Stream<String> server =
        Stream.of(
            "env", "LC_ALL=C.UTF-8", "tmux", "-u", "-f", "/dev/null", "-S", folder + "/socket");
    return Processes.output(Stream.concat(server, Stream.of(arguments)).toList());
  }
}
