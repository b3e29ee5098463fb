package io.matlang.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import io.matlang.MatlangCompiler;
import java.util.Set;
import java.util.stream.Stream;

/** Starts the libraries that write SQL on a second core, while the first connects. */
final class Preloader {
  private static final Set<String> COMMANDS = Set.of("eval", "run", "explain", "shell");

  private static final Thread THREAD = new Thread(Preloader::compileSomething, "matlang-preloader");

  private Preloader() {}

  static void startFor(String... arguments) {
    boolean helps =
        Stream.of(arguments).anyMatch(Set.of("-h", "--help", "-V", "--version")::contains);
    if (arguments.length > 0
        && COMMANDS.contains(arguments[0])
        && !helps
        && Runtime.getRuntime().availableProcessors() > 1) {
      THREAD.setDaemon(true);
      // What fails here fails again if a statement needs it, and is reported then.
      THREAD.setUncaughtExceptionHandler((thread, failure) -> {});
      THREAD.start();
    }
  }

  /**
   * Comes before any use of those libraries, whose classes may deadlock if two threads start them.
   */
  static void await() {
    Uninterruptibles.joinUninterruptibly(THREAD);
  }

  static void compileSomething() {
    MatlangCompiler compiler = MatlangCompiler.forText("CREATE MATRIX A (2, 2);", "h2");
    compiler.script();
    compiler.sql("A * A + A");
  }
}
